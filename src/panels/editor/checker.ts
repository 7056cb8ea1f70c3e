import type { Diagnostic } from "../../core/diagnostics.ts";
import { SourceError } from "../../core/errors.ts";
import type { Language } from "../../core/language.ts";
import { KIB } from "../../core/limits.ts";
import type { Disk } from "../../core/state.ts";
import { rawText } from "../../io/disk.ts";
import type { Manuscript } from "./manuscript.ts";

const PAUSE_MS = 300;
/** Compiling a longer text at every pause would hold up the keyboard. It is checked when it is run. */
const MAX_CHECKED = 256 * KIB;

/** Compiles the editor's text when the typing pauses. */
export class Checker {
  /** In order of line. Those of an included file, or of the whole, are put on line 1. */
  diagnostics: readonly Diagnostic[] = [];
  private readonly disk: () => Disk;
  private readonly changed: () => void;
  private lines: readonly string[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(disk: () => Disk, changed: () => void) {
    this.disk = disk;
    this.changed = changed;
  }

  /** Call it before each look. */
  watch(manuscript: Manuscript): void {
    const { lines } = manuscript.buffer;
    if (lines === this.lines) return;
    // Until the next check, old findings would sit on the wrong lines.
    if (lines.length !== this.lines.length) this.diagnostics = [];
    this.lines = lines;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(manuscript), PAUSE_MS).unref();
  }

  check({ fileName: file, language, buffer: { text, lines } }: Manuscript): void {
    clearTimeout(this.timer);
    this.lines = lines;
    const found = text.length > MAX_CHECKED || text.trim() === "" ? [] : this.compile(language, file, text);
    this.diagnostics = found
      .map((fault) => placedIn(file, Math.max(1, lines.length - (lines.at(-1) === "" ? 1 : 0)), fault))
      .sort((a, b) => a.line - b.line);
    this.changed();
  }

  private compile(language: Language, file: string, text: string): readonly Diagnostic[] {
    try {
      return language.compile(rawText(file, text), this.disk()).diagnostics;
    } catch (error) {
      if (error instanceof SourceError) return error.diagnostics;
      // Nobody asked for this compilation, so a fault in it must not end the session, again and again on one draft.
      const explanation = `the text could not be checked, through a fault in station: ${String(error)}`;
      return [{ severity: "warning", file, line: 1, column: 1, explanation }];
    }
  }
}

function placedIn(file: string, lastLine: number, fault: Diagnostic): Diagnostic {
  if (fault.file === file) return { ...fault, line: Math.max(1, Math.min(fault.line, lastLine)) };
  return { ...fault, line: 1, column: 1, explanation: `${fault.file}:${fault.line}: ${fault.explanation}` };
}
