// Runs every `session` and `console` block of the manual. docs/scripts.md describes both.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sourceFromText } from "../../src/core/source.ts";
import { runScript } from "../../src/session/scripts/script.ts";
import { Driver, folderWith, ROOT } from "../support/station.ts";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const printedLines = (text) =>
  text
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean);

function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```$/gm)].map((match) => ({
    kind: match[1],
    info: match[2],
    body: match[3],
    line: text.slice(0, match.index).split("\n").length,
  }));
}

/** Types whatever follows the machine's prompt on each line, and requires the paper to read as the block does. */
async function checkConsole(machine, wanted, folder) {
  const driver = new Driver();
  driver.folder = folder;
  await driver.do(`machine ${machine}`);
  await driver.type();
  for (const line of wanted) {
    if (line.startsWith("^] ")) {
      const replies = driver.replies.length;
      await driver.do(line.slice(3));
      if (!driver.runner.paused) await driver.type();
      // A reply comes before a prompt that is still waiting for its line.
      const at = driver.output.lastIndexOf("\n") + 1;
      const said = driver.replies.slice(replies).map((reply) => `${reply}\n`);
      driver.output = driver.output.slice(0, at) + said.join("") + driver.output.slice(at);
    } else if (line !== "...") await expectLine(driver, line);
    driver.skipping = line === "...";
  }
}

async function expectLine(driver, line) {
  for (let typed = false; ; ) {
    const end = driver.output.indexOf("\n");
    const prompt = driver.output;
    if (end < 0 && prompt.trimEnd() === line && !line.endsWith("⏎")) return;
    if (end < 0) {
      expect(typed || !line.startsWith(prompt.trimEnd()) ? prompt : line).toBe(line);
      await driver.type(line.slice(prompt.length).replace(/ ?⏎$/, ""));
      typed = true;
      continue;
    }
    const got = driver.output.slice(0, end).trimEnd();
    driver.output = driver.output.slice(end + 1);
    const wanted = line.replace(/ ?⏎$/, "");
    if (got === wanted) return;
    if (got !== "" && !driver.skipping) expect(got).toBe(wanted);
  }
}

describe.each(pages)("%s", (page) => {
  const blocks = blocksOf(page);
  const files = Object.fromEntries(
    blocks.flatMap(({ info, body }) => (/^file=/.test(info) ? [[info.slice(5), body]] : [])),
  );

  const pageFolder = () => {
    const folder = folderWith(files);
    cpSync(join(ROOT, "programs"), join(folder, "programs"), { recursive: true });
    return folder;
  };

  test("has no link to a page that is missing", () => {
    const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
    const missing = links
      .map(([, target]) => target)
      .filter((target) => !existsSync(join(ROOT, page, "..", target)));
    expect(missing).toEqual([]);
  });

  for (const { kind, info, body, line } of blocks) {
    if (kind === "console")
      test(`the console at line ${line}`, () => checkConsole(info, printedLines(body), pageFolder()));
    if (kind !== "session") continue;
    test(`the script at line ${line}`, async () => {
      const folder = pageFolder();
      await expect(
        runScript(new Driver().session, sourceFromText(join(folder, "page.session"), body)),
      ).resolves.toBeUndefined();
    });
  }
});
