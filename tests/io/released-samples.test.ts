import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileText, textFile } from "../../src/io/disk.ts";
import { Driver, folderWith, ROOT } from "../support/station.ts";

const RELEASED = readFileSync(join(ROOT, "tests/io/released-fn7400.fac"), "utf8");
const TODAYS = readFileSync(join(ROOT, "programs/sentry/fn7400.fac"), "utf8");

/** The disk that a station finds, after another has left it with this change. */
async function diskAfter(change) {
  const home = folderWith();
  const visit = async (act) => {
    const driver = new Driver(home);
    await driver.do("machine sentry");
    const { disk } = driver.runner.state;
    act?.(disk);
    driver.session.close();
    return disk;
  };
  await visit(change);
  return visit();
}

test("a sample that is as it was released becomes today's", async () => {
  expect(RELEASED).not.toBe(TODAYS);
  const disk = await diskAfter((old) => old.set("FN7400", textFile(RELEASED)));
  expect(fileText(disk.get("FN7400"))).toBe(TODAYS);
});

test("one that the user changed, copied or deleted is left so", async () => {
  const disk = await diskAfter((old) =>
    old
      .set("FN7400", textFile(`${RELEASED}\n`))
      .set("COPY", textFile(RELEASED))
      .delete("DC7400"),
  );
  expect([fileText(disk.get("FN7400")), fileText(disk.get("COPY")), disk.has("DC7400")]).toEqual([
    `${RELEASED}\n`,
    RELEASED,
    false,
  ]);
});
