/** Type I instructions: conditions, external operations, destinations and successors (section III, "N Instruction"). */
import {
  ADJUST,
  CONDITION,
  type Codes,
  MEMORY_OPERATION,
  type Nano,
  packNano,
  SHIFT,
  SUCCESSOR,
} from "../../cpu/dmachine/n-word.ts";
import { isAdderInput, parseAdderOp, startsAdderOp, type Warn } from "./adder-op.ts";
import { DESTINATIONS } from "./key-words.ts";
import { type MessageName, Mistake } from "./messages.ts";
import type { Cursor, Token } from "./scanner.ts";

/** What an instruction may have once, in its unconditional part or after THEN. */
type Component = "logic operation" | "external operation" | "successor";

const PART_ENDS = ["IF", "WHEN", "ELSE", "$"];
const CONDITIONS = "a condition such as LC1, MST, LST, ABT, AOV, COV, RMI or RDC";

const codeOf = (codes: Codes, token: Token): number => codes[token.text];

export function parseNInstruction(cursor: Cursor, warn: Warn): bigint {
  return packNano(new NInstruction(cursor, warn).parse());
}

class NInstruction {
  private readonly cursor: Cursor;
  private readonly warn: Warn;
  private readonly nano: Partial<Nano> = { trueSuccessor: SUCCESSOR.STEP, falseSuccessor: SUCCESSOR.STEP };
  /** The components so far, and whether each is conditional. */
  private readonly components = new Map<Component, boolean>();
  private readonly groups = new Map<string, string>();
  private isConditional = false;
  private hasAdderOp = false;

  constructor(cursor: Cursor, warn: Warn) {
    this.cursor = cursor;
    this.warn = warn;
  }

  parse(): Partial<Nano> {
    const { cursor, nano, components } = this;
    this.componentList();
    if (cursor.sees("IF", "WHEN")) this.conditionalPart(cursor.next());
    if (!cursor.atEnd) throw cursor.expected("format", "$");
    nano.logicIsConditional = Number(components.get("logic operation") ?? false);
    nano.externalIsConditional = Number(components.get("external operation") ?? false);
    return nano;
  }

  private conditionalPart(opening: Token): void {
    const { cursor, nano } = this;
    const not = cursor.accept("NOT");
    if (!(cursor.peek().text in CONDITION))
      throw cursor.expected(not && !cursor.sees("THEN", "$") ? "afterNot" : "afterIf", CONDITIONS);
    nano.condition = codeOf(CONDITION, cursor.next());
    nano.whenTrue = not ? 0 : 1;
    // A test alone is of use, since it resets the condition.
    if (opening.text === "IF" && cursor.atEnd) return;
    if (!cursor.accept("THEN")) throw cursor.expected("noThen", "THEN");
    this.isConditional = true;
    this.componentList();
    if (cursor.sees("IF", "WHEN"))
      throw new Mistake("afterThen", cursor.peek(), "an instruction tests one condition");
    if (opening.text === "WHEN") {
      if (cursor.sees("ELSE"))
        throw new Mistake("format", cursor.peek(), "WHEN has its own ELSE WAIT; use IF");
      this.falseSuccessor(opening, SUCCESSOR.WAIT);
    } else if (cursor.accept("ELSE")) {
      if (!(cursor.peek().text in SUCCESSOR))
        throw cursor.expected("afterElse", Object.keys(SUCCESSOR).join(", "));
      this.falseSuccessor(cursor.peek(), codeOf(SUCCESSOR, cursor.next()));
    }
  }

  private falseSuccessor(at: Token, successor: number): void {
    if (this.components.get("successor") === false)
      throw new Mistake("format", at, "the instruction already has an unconditional successor");
    this.nano.falseSuccessor = successor;
  }

  private componentList(): void {
    const { cursor } = this;
    while (!cursor.sees(...PART_ENDS)) {
      // The Fibonacci program has a semicolon before its IF.
      const isBreak = cursor.sees(",") || (cursor.sees(";") && PART_ENDS.includes(cursor.peek(1).text));
      if (isBreak) cursor.next();
      else this.component();
    }
  }

  private component(): void {
    const { cursor } = this;
    const token = cursor.peek();
    if (token.text in SUCCESSOR) this.successor(cursor.next());
    else if (token.text in MEMORY_OPERATION)
      this.external(token, "memory", codeOf(MEMORY_OPERATION, cursor.next()));
    else if (cursor.sees("SET", "RESET")) this.setOp(cursor.next());
    else if (this.seesDestination()) this.destination(cursor.next());
    else if (cursor.sees("=") && this.hasAdderOp && this.inLogicOp)
      throw new Mistake("delimiter", token, "after the first =, separate destinations with commas or blanks");
    else if (startsAdderOp(token) || cursor.sees("=", "IC") || token.text in SHIFT) this.logicOp();
    else throw this.misplaced(token);
  }

  private get inLogicOp(): boolean {
    return this.components.get("logic operation") === this.isConditional;
  }

  /** A1, B, CTR and AMPCR are inputs as well. They are destinations once a logic operation has begun. */
  private seesDestination(): boolean {
    const [token, next] = [this.cursor.peek(), this.cursor.peek(1)];
    if (!(token.text in DESTINATIONS)) return false;
    if (!isAdderInput(token)) return this.hasAdderOp || next.text !== "=";
    return this.inLogicOp && (this.hasAdderOp || next.text === "," || PART_ENDS.includes(next.text));
  }

  private misplaced(token: Token): Mistake {
    const { cursor } = this;
    if (token.kind === "symbol") return cursor.expected("delimiter", "a comma or a blank");
    const refusal = (message: MessageName, why: string): Mistake =>
      new Mistake(this.isConditional ? "afterThen" : message, token, why);
    if (token.kind === "number" || token.text === "COMP" || token.text === "SLIT")
      return refusal("typeTwo", "a literal assignment must be an instruction of its own");
    if (token.text in DESTINATIONS)
      return new Mistake(
        "logicFormat",
        token,
        `${token.text} is no adder input; destinations go after the =`,
      );
    if (this.inLogicOp && token.kind === "name") return cursor.expected("logicFormat", "a destination");
    return cursor.expected(this.isConditional ? "afterThen" : "format", "an operation or a successor");
  }

  /** Notes a component. `isRepeated` if this part of the instruction has no room for another. */
  private claim(component: Component, at: Token, isRepeated: boolean): void {
    const other = this.components.get(component);
    if (other === false && this.isConditional)
      throw new Mistake(
        "afterThen",
        at,
        `there is one ${component}, conditional or not, and it is already used`,
      );
    if (isRepeated) {
      const message = component === "logic operation" ? "logicFormat" : "format";
      throw new Mistake(
        message,
        at,
        `the instruction already has such a ${component.replace("external", "memory or SET")}`,
      );
    }
    this.components.set(component, this.isConditional);
  }

  private successor(token: Token): void {
    this.claim("successor", token, this.components.has("successor"));
    this.nano.trueSuccessor = codeOf(SUCCESSOR, token);
    if (!this.isConditional) this.nano.falseSuccessor = this.nano.trueSuccessor;
  }

  private external(at: Token, field: "memory" | "adjust", code: number): void {
    this.claim("external operation", at, this.nano[field] !== undefined);
    this.nano[field] = code;
  }

  private setOp(verb: Token): void {
    const code: number | undefined = (ADJUST as Codes)[`${verb.text} ${this.cursor.peek().text}`];
    const wanted =
      verb.text === "SET" ? "LC1, LC2, GC1, GC2 or INT" : "GC1 or GC2 (a test resets LC1 and LC2)";
    if (code === undefined) throw this.cursor.expected("setModifier", wanted);
    this.cursor.next();
    this.external(verb, "adjust", code);
  }

  private logicOp(): void {
    const { cursor, nano } = this;
    if (this.hasAdderOp && this.inLogicOp && cursor.sees("LIT") && cursor.peek(1).text !== "=")
      throw new Mistake("literalAssignment", cursor.peek(), "LIT is loaded only by a literal assignment");
    this.claim("logic operation", cursor.peek(), this.hasAdderOp);
    this.hasAdderOp = true;
    Object.assign(nano, parseAdderOp(cursor, this.warn));
    if (cursor.accept("IC")) nano.inhibitCarry = 1;
    if (cursor.peek().text in SHIFT) nano.shift = codeOf(SHIFT, cursor.next());
    if (!cursor.accept("=", ",")) throw this.missingEqualSign();
  }

  private missingEqualSign(): Mistake {
    const { cursor } = this;
    const token = cursor.peek();
    if (cursor.sees("IC", ...Object.keys(SHIFT)))
      return cursor.expected("logicFormat", "= after IC and one shift");
    if (cursor.sees(".", ";")) return cursor.expected("delimiter", "=");
    const isOperator =
      token.kind === "name" || (!(token.text in DESTINATIONS) && isAdderInput(cursor.peek(1)));
    if (isOperator || cursor.peek(1).text === "=")
      return cursor.expected("adderOperation", "an operator, a shift or =");
    return cursor.expected("adderEqualSign", "=");
  }

  private destination(token: Token): void {
    const { nano, groups } = this;
    const { group, fields } = DESTINATIONS[token.text];
    this.claim("logic operation", token, false);
    const other = group && groups.get(group);
    if (other) throw new Mistake("logicFormat", token, `${other} and ${token.text} both load ${group}`);
    if (group) groups.set(group, token.text);
    if ((fields.fromSwitch ?? nano.fromSwitch) !== (nano.fromSwitch ?? fields.fromSwitch)) {
      const message = groups.get("CTR") === "LCTR" ? "lctrAndMar" : "lmarAndCtr";
      throw new Mistake(message, token, "one bit chooses LIT or the barrel switch for both MAR and CTR");
    }
    Object.assign(nano, fields);
  }
}
