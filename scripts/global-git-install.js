// `npm install -g git+URL` prepares its temporary clone with a second global install. That leaves a link to the clone
// where the package belongs; npm then unpacks through the link, deletes the clone, and reports success.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./bundle-options.js";

/** Puts an empty folder in the place of that link, and touches nothing else. */
export function undoLinkToClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== "true" || !prefix || !basename(ROOT).startsWith("git-clone")) return;
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/station");
  if (
    !lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ||
    realpathSync(place) !== realpathSync(ROOT)
  )
    return;
  unlinkSync(place);
  mkdirSync(place);
}
