/** The system mode of updating (7.3.1): a subroutine that COMP has compiled by itself goes into the library. */

import type { Dialogue } from "../../../../core/dialogue.ts";
import { hasFunction, readLibrary, writeLibrary } from "../../../../cpu/indac/library.ts";
import { functionsCalled, linkageOf } from "../../../../cpu/indac/linkage.ts";
import { decodeJob } from "../../../../cpu/indac/object-file.ts";
import { FUNCTIONS } from "../../../../cpu/indac/vectors.ts";
import { askString } from "../../decoder.ts";
import { findFile, isFileStructured } from "../../directory.ts";
import { type System, systemDisk } from "../../system.ts";
import { askInput, askYes, print } from "./questions.ts";
import { added } from "./reports.ts";

export function* systemMode(system: System): Dialogue {
  const disk = systemDisk(system.state);
  const input = yield* askInput(system);
  if (!input) return;
  const file = isFileStructured(input) ? findFile(system, input, "SYS") : undefined;
  const job = file && decodeJob(file.bytes);
  if (!job || job.phases.length > 0 || job.subroutines.length !== 1) {
    print(system, [file ? "SUBROUTINE FILE INVALID" : "NO SUCH FILE"]);
    return;
  }
  const [subroutine] = job.subroutines;
  const name = yield* askName(system, subroutine.name);
  const library = readLibrary(disk);
  const moved = functionsCalled(subroutine, linkageOf(job)).find(
    (old) =>
      !linkageOf(library).functions.some(({ name, entry }) => name === old.name && entry === old.entry),
  );
  if (moved) {
    print(system, ["SUBROUTINE FILE INVALID", `${moved.name} HAS MOVED OR GONE: COMPILE IT AGAIN`]);
    return;
  }
  const others = library.subroutines.filter((each) => each.name !== name);
  const isReserved = FUNCTIONS.has(name) || hasFunction(library, name) || name === "AREF";
  if (isReserved || others.length < library.subroutines.length) {
    print(system, [`${name.slice(0, 4)} ALREADY IN <XS>`]);
    const details = [`REPLACE THE LIBRARY'S ${name}`];
    if (isReserved || !(yield* askYes(system, "REPLACE", details))) return;
  }
  writeLibrary(disk, { ...library, subroutines: [...others, { ...subroutine, name }] });
  print(system, [added(name, "<XS>")]);
}

/** Return alone keeps the name in the .SUBROUTINE statement. */
function* askName(system: System, own: string): Dialogue<string> {
  for (;;) {
    const name = (yield* askString(system, "NAME?-")) || own;
    if (/^[A-Z][A-Z0-9]*$/.test(name) && name !== "SNAP" && name !== "PHASE") return name;
    print(system, [name === "?" ? `TYPE THE NAME TO CALL IT BY, OR CARRIAGE RETURN FOR ${own}.` : "?"]);
  }
}
