import type { Diagnostic } from "../../core/diagnostics.ts";
import { keywordRule, type Language } from "../../core/language.ts";
import { type RawFile, readSource } from "../../core/source.ts";
import type { Disk } from "../../core/state.ts";
import { type Job, whyUnfit } from "../../cpu/indac/job.ts";
import { readLibrary } from "../../cpu/indac/library.ts";
import { encodeJob } from "../../cpu/indac/object-file.ts";
import { type Compiled, compile } from "./compiler.ts";
import { listingLines, printoutLines } from "./listing.ts";
import { KEYWORDS, OTHER_WORDS } from "./verbs.ts";

export function compileFile(file: RawFile, disk: Disk): Compiled {
  return compile(readSource(file), readLibrary(disk));
}

/** What SPUT would refuse a job for. */
export function unfitness(job: Job): Diagnostic[] {
  const reason = whyUnfit(job);
  return reason ? [{ severity: "error", file: job.name, line: 0, column: 1, explanation: reason }] : [];
}

/** No PAL line starts with one of these. */
export function looksLikeIndac(text: string): boolean {
  return /^[ \t]*(#\d+[ \t]*)?\.(EQUIPMENT|STORAGE|PHASE|SNAP|SUBROUTINE)\b/im.test(text);
}

export const INDAC: Language = {
  name: "INDAC",
  extensions: [".ind"],
  compile(file, disk) {
    const compiled = compileFile(file, disk);
    const { job } = compiled;
    return {
      // A lone subroutine is not meant to run: it is for GENDAC's system mode.
      diagnostics: [...compiled.diagnostics, ...(job?.phases.length ? unfitness(job) : [])],
      listing: () => [...listingLines(compiled), ...printoutLines(compiled), ""].join("\n"),
      object: () => (job ? encodeJob(job) : new Uint8Array()),
    };
  },
  reference: async () => (await import("./reference.ts")).REFERENCE,
  syntax: [
    [/\.(?<=^\s*\.)(\s.*|$)/y, "comment"],
    [/"[^"]*"?/y, "string"],
    [/#\d+|(?=\d)(?<=^\s*)\d+/y, "label"],
    keywordRule([...KEYWORDS.map((word) => `\\.?${word}`), ...OTHER_WORDS]),
    [/[A-Z][A-Z0-9]*/iy, "name"],
    [/'\d+|(\d+\.?\d*|\.\d+)(E[+-]?\d+)?/iy, "number"],
  ],
};
