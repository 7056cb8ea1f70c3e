/** // COMPILE (3.2). */
import type { Dialogue } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import { readSource, type Source, sourceFromText } from "../../core/source.ts";
import type { Compiled } from "../../langs/factor/compiler.ts";
import { compileWithDisk } from "../../langs/factor/index.ts";
import { type Detail, listing } from "../../langs/factor/listing.ts";
import type { Finding } from "../../langs/factor/parser.ts";
import { type Console, fileName, printLines, stringFileOn, wordsOf } from "./commands.ts";
import { isSourceDevice, readRecords } from "./source-input.ts";

interface Options {
  /** A device, or a name in quotes. */
  readonly input: string;
  readonly toPrinter: boolean;
  readonly detail: Detail;
  readonly keepsObject: boolean;
}

const OUTPUTS = ["TTP", "LP"];
const RESULTS = ["LIST", "OBJ", "LISTOBJ"];

/** Each typed line compiles all those before it again. Past this many, only an INSERT or a closing END does. */
const LINES_CHECKED_AS_TYPED = 200;

function optionsOf(argument: string): Options {
  const words = wordsOf(argument);
  const outputs = words.filter((word) => OUTPUTS.includes(word));
  const inputs = words.filter((word) => !OUTPUTS.includes(word) && !RESULTS.includes(word));
  if (inputs.length > 1) throw new UserError(`one input only, not both ${inputs[0]} and ${inputs[1]}`);
  if (outputs.length > 1) throw new UserError("one output only: TTP or LP");
  return {
    input: inputs[0] ?? "TTK",
    toPrinter: outputs[0] === "LP",
    detail: words.includes("LISTOBJ") ? "object" : words.includes("LIST") ? "source" : "errors",
    keepsObject: words.includes("OBJ") || words.includes("LISTOBJ"),
  };
}

export function* compile(console: Console, argument: string): Dialogue {
  const { state, engine, teletype } = console;
  const { input, toPrinter, detail, keepsObject } = optionsOf(argument);
  const messages = new Messages(console);
  const source = isSourceDevice(input)
    ? sourceFromText(input, yield* readRecords(console, input, (lines) => messages.checkTyped(lines)))
    : fileSource(console, fileName(input));
  state.document = isSourceDevice(input)
    ? { name: "", text: source.text }
    : { name: source.name, text: null };
  const compiled = compileWithDisk(source, state.disk);
  const errors = compiled.diagnostics.filter(({ severity }) => severity === "error").length;
  state.workingStorage = keepsObject && errors === 0 ? compiled.program : null;
  if (detail !== "errors")
    yield* printLines(
      console,
      toPrinter ? engine.peripherals.linePrinter : teletype,
      listing(compiled, detail),
    );
  if (detail === "errors" || toPrinter) messages.typeNew(compiled, compiled.findings);
  if (errors > 0) teletype.line(`${errors} ERROR${errors > 1 ? "S" : ""}`);
}

function fileSource({ state }: Console, name: string): Source {
  return readSource({ name, bytes: stringFileOn(state, name).bytes });
}

/** Types each message once, as soon as it is certain. */
class Messages {
  private readonly console: Console;
  private readonly typed = new Set<string>();

  constructor(console: Console) {
    this.console = console;
  }

  /** The keyboard's records are compiled as they come (2.3.4). True when the program is whole. */
  checkTyped(lines: readonly string[]): boolean {
    if (lines.length > LINES_CHECKED_AS_TYPED && !/^END\s*$|\bINSERT\b/i.test(lines[lines.length - 1]))
      return false;
    const compiled = compileWithDisk(sourceFromText("TTK", lines.join("\n")), this.console.state.disk);
    // What a name is used for can be judged only once its whole block has been read.
    const isCertain = ({ period }: Finding): boolean => !/END OF FILE|IMPROPERLY USED/.test(period ?? "");
    this.typeNew(compiled, compiled.findings.filter(isCertain));
    return compiled.isComplete;
  }

  typeNew(compiled: Compiled, all: readonly Finding[]): void {
    const keyOf = ({ record, column, period }: Finding): string => `${record} ${column} ${period}`;
    const findings = all.filter((finding) => !this.typed.has(keyOf(finding)));
    for (const finding of findings) this.typed.add(keyOf(finding));
    for (const line of listing({ ...compiled, findings }, "errors")) this.console.teletype.line(line);
  }
}
