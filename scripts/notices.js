// The licence texts of the packages that the bundle holds, which must go wherever it goes.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./bundle-options.js";

const RULE = "=".repeat(78);
const LICENCE_FILE = /^(licen[cs]e|copying|notice)\b/i;
/** yoga-layout is published without its text. Its sources name the MIT licence, and the holder that React has. */
const SAME_LICENCE = { "yoga-layout": "react" };

/** `metafile` is esbuild's account of the build. */
export function noticesFor(metafile) {
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(
    bundled.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = new Set([...folders].map((folder) => noticeOf(resolve(ROOT, folder))));
  const heading = "The files in dist/ hold code from these packages, each under its own licence.\n";
  return [heading, ...[...notices].sort()].join("\n");
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const text = licenceIn(folder) || licenceIn(resolve(folder, "..", SAME_LICENCE[name] ?? name));
  if (!text) throw new Error(`${name} is bundled, and comes with no licence text`);
  return `${RULE}\n${name} ${version} (${license})\n${RULE}\n\n${text}\n`;
}

function licenceIn(folder) {
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  return files
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").trim())
    .join("\n\n");
}
