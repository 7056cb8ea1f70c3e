/** Labels, and the rule that a jump stays within one pair of braces (GOTO, JF and JP). */
import type { Operation } from "../../cpu/tr5000/code.ts";
import type { Token } from "./lexer.ts";
import type { Unit } from "./unit.ts";

interface Mark {
  readonly token: Token;
  readonly address: number;
  /** The pair of braces that it is directly in. */
  readonly level: number;
}

export class Labels {
  private readonly unit: Unit;
  private readonly rule: string;
  private readonly labels = new Map<string, Mark>();
  private readonly jumps: Mark[] = [];
  private level = 0;
  private levels = 0;

  /** `rule` says what a jump cannot cross. */
  constructor(unit: Unit, rule: string) {
    this.unit = unit;
    this.rule = rule;
  }

  within(body: () => void): void {
    const outer = this.level;
    this.level = ++this.levels;
    try {
      body();
    } finally {
      this.level = outer;
    }
  }

  /** Reads `label:` if that is what comes next. */
  takeLabel(): boolean {
    const { reader, code } = this.unit;
    if (reader.token.kind !== "name" || reader.peek().text !== ":") return false;
    const token = reader.name("a label");
    reader.next();
    const earlier = this.labels.get(token.text);
    if (earlier) reader.error(token, `the label ${token.text} is already on line ${earlier.token.line}`);
    else this.labels.set(token.text, { token, address: code.here, level: this.level });
    return true;
  }

  jump(token: Token, operation: Operation): void {
    this.jumps.push({ token, address: this.unit.code.emit(token, operation), level: this.level });
  }

  resolve(): void {
    const { reader, code } = this.unit;
    for (const { token, address, level } of this.jumps) {
      const label = this.labels.get(token.text);
      if (!label) reader.error(token, `there is no label ${token.text} to jump to: ${this.rule}`);
      else if (label.level === level) code.patch(address, label.address);
      else reader.error(token, `${token.text}, on line ${label.token.line}, is out of reach: ${this.rule}`);
    }
  }
}
