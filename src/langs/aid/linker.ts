/** The house cleaning that RUN does (2.9): joins the statements' code, and resolves their references. */
import { type FunctionEntry, type ObjectCode, Op, Passed, SERVICES } from "../../cpu/aid/code.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { isNameParameter } from "../../cpu/aid/variables.ts";
import { indexFrom, type Link, type Statement } from "./statement.ts";

export interface Linked {
  readonly object: ObjectCode;
  /** By the statement's index. The first of them aborts a run before it begins. */
  readonly faults: readonly (readonly [index: number, fault: Fault])[];
}

/** A statement's code follows STATEMENT and its index. */
const HEADER_WORDS = 2;

export function link(statements: readonly Statement[]): Linked {
  return new Linker(statements).link();
}

class Linker {
  private readonly statements: readonly Statement[];
  private readonly code: number[] = [];
  private readonly starts: number[] = [];
  private readonly functions: FunctionEntry[] = [];
  /** By index: the number of a FOR's loop or of a FUNCTION's entry, and the function that a statement is inside. */
  private readonly ordinals: number[] = [];
  private readonly owners: (number | undefined)[] = [];
  private loops = 0;

  constructor(statements: readonly Statement[]) {
    this.statements = statements;
  }

  link(): Linked {
    const { statements, code, starts, functions } = this;
    for (const [index, statement] of statements.entries()) this.place(statement, index);
    starts.push(code.length);
    code.push(Op.DO, SERVICES.indexOf("END"), 0);
    this.findOwners();
    const faults: [number, Fault][] = [];
    for (const [index, { links }] of statements.entries()) {
      const [fault] = links.flatMap((each) => this.resolve(each, index) ?? []);
      if (fault) faults.push([index, fault]);
    }
    const object = {
      code: Int32Array.from(code),
      starts: Int32Array.from(starts),
      numbers: Int32Array.from(statements, ({ number }) => number),
      functions,
      loops: this.loops,
    };
    return { object: Object.freeze(object), faults };
  }

  private place(statement: Statement, index: number): void {
    const { code, ordinals } = this;
    this.starts.push(code.length);
    code.push(Op.STATEMENT, index, ...statement.code);
    if (statement.keyword === "FOR") code[code.length - 1] = ordinals[index] = this.loops++;
    const parameters = statement.defines?.parameters;
    if (parameters) ordinals[index] = this.functions.push({ body: code.length, parameters }) - 1;
  }

  private findOwners(): void {
    let open: number | undefined;
    for (const [index, { keyword }] of this.statements.entries()) {
      this.owners.push(open);
      if (keyword === "FUNCTION") open = index;
      if (keyword === "ENDF") open = undefined;
    }
  }

  private resolve({ at, label, kind }: Link, from: number): Fault | undefined {
    const { statements, code, starts, ordinals } = this;
    const word = starts[from] + HEADER_WORDS + at;
    const index = indexFrom(statements, label);
    const target = statements[index]?.number === label ? statements[index] : undefined;
    if (kind === "call") {
      if (!target?.defines)
        return new Fault("undefinedFunction", `statement ${label} is no longer a FUNCTION`);
      code[word] = ordinals[index];
      return mismatch(statements[from].passes ?? [], target.defines);
    }
    if (!target) return new Fault("missing", `there is no statement ${label}`);
    if (kind === "loop") {
      if (target.keyword !== "FOR") return new Fault("next", `statement ${label} is not a FOR`);
      code[word] = ordinals[index];
      code[word + 1] = starts[index + 1];
    } else code[word] = kind === "number" ? label : this.branch(from, index);
    return undefined;
  }

  /** A branch into a function goes by way of a check (10.4, rule 4). */
  private branch(from: number, to: number): number {
    const { code, starts, owners } = this;
    if (owners[to] === undefined || owners[to] === owners[from]) return starts[to];
    const check = code.length;
    const isFromAnother = Number(owners[from] !== undefined);
    code.push(Op.CONSTANT, starts[to], Op.CONSTANT, isFromAnother, Op.DO, SERVICES.indexOf("ENTER"), 2);
    return check;
  }
}

function mismatch(
  passes: readonly Passed[],
  { name, parameters }: NonNullable<Statement["defines"]>,
): Fault | undefined {
  if (passes.length > parameters.length)
    return new Fault("parameter", `${name} has ${parameters.length} parameters`);
  const wrong = passes.findIndex((how, at) => how === Passed.VALUE && isNameParameter(parameters[at]));
  if (wrong < 0) return undefined;
  return new Fault(
    "parameter",
    `parameter ${wrong + 1} of ${name} is a NAME: pass a variable or a buffer element`,
  );
}
