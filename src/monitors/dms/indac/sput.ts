/** SPUT, the System Put-Together program (chapter 6, appendix E). */
import type { Dialogue } from "../../../core/dialogue.ts";
import { upperCase } from "../../../core/text.ts";
import { FILE_STARTS } from "../../../cpu/indac/handlers/file.ts";
import { CORE_NEEDED, type Job, whyUnfit } from "../../../cpu/indac/job.ts";
import { decodeJob } from "../../../cpu/indac/object-file.ts";
import { askInputs } from "../decoder.ts";
import { findFile } from "../directory.ts";
import { existingFile } from "../streams.ts";
import { MonitorError, type System, type SystemProgram } from "../system.ts";
import { EXECUTIVE_FILE } from "./cold-start/building.ts";

export function sput(execute: (job: Job) => void): SystemProgram {
  return {
    summary: "load a compiled INDAC job and the Executive",
    help: [{ usage: "*IN-S:NAME", summary: "the object file that COMP wrote" }],
    run: (system) => putTogether(system, execute),
  };
}

function* putTogether(system: System, execute: (job: Job) => void): Dialogue {
  const { state, teletype } = system;
  const [input] = yield* askInputs(system, "SYS", 1);
  if (input?.device !== "S") throw new MonitorError("?");
  const job = decodeJob(existingFile(system, input, "SYS").bytes);
  const lack = state.coreWords < CORE_NEEDED ? "the Executive needs 8K of core" : undefined;
  const isAbsent = !findFile(system, { device: "S", name: EXECUTIVE_FILE }, "SYS");
  const reason = job
    ? (whyUnfit(job) ?? (isAbsent ? "HELD has not loaded the Executive" : lack))
    : "COMP did not write it";
  if (job && !reason) {
    teletype.line(`FILE START ${String(FILE_STARTS[0]).padStart(4, "0")}`);
    teletype.line("EXEC LOADED");
    execute(job);
  } else teletype.line(upperCase(`\ncannot load ${input.name}: ${reason}`));
}
