/** The arithmetic of `.param` and `{...}`. */
import { MAX_NESTING } from "../../../core/limits.ts";
import { CardFault, NoModel, type Word } from "./cards.ts";
import { parseValue } from "./values.ts";

/** What a netlist has defined. `call` gives undefined for a function that it has not. */
export interface Names {
  /** Shared by an expression and the definitions that it leads to. */
  readonly progress: { depth: number };
  value(name: string, at: Word): number;
  call(name: string, values: readonly number[], at: Word): number | undefined;
}

type Operation = (left: number, right: number) => number;

/** From the loosest to the tightest. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "||": (a, b) => Number(!!a || !!b), "|": (a, b) => Number(!!a || !!b) },
  { "&&": (a, b) => Number(!!a && !!b), "&": (a, b) => Number(!!a && !!b) },
  {
    "==": (a, b) => Number(a === b),
    "=": (a, b) => Number(a === b),
    "!=": (a, b) => Number(a !== b),
    "<>": (a, b) => Number(a !== b),
    "<": (a, b) => Number(a < b),
    "<=": (a, b) => Number(a <= b),
    ">": (a, b) => Number(a > b),
    ">=": (a, b) => Number(a >= b),
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => a / b, "%": (a, b) => a % b },
];

/** A value that a simulator would draw at random is its nominal one here. */
const nominal = (...values: number[]): number => (values.length > 1 ? values[0] : 0);

const FUNCTIONS: Readonly<Record<string, (...values: number[]) => number>> = {
  ...{ ABS: Math.abs, SQRT: Math.sqrt, EXP: Math.exp, LN: Math.log, LOG: Math.log, LOG10: Math.log10 },
  ...{ SIN: Math.sin, COS: Math.cos, TAN: Math.tan, ASIN: Math.asin, ACOS: Math.acos, ATAN: Math.atan },
  ...{ SINH: Math.sinh, COSH: Math.cosh, TANH: Math.tanh, ATAN2: Math.atan2, HYPOT: Math.hypot },
  ...{ MIN: Math.min, MAX: Math.max, POW: Math.pow, SGN: Math.sign, INT: Math.trunc },
  ...{ FLOOR: Math.floor, CEIL: Math.ceil, ROUND: Math.round, NINT: Math.round },
  ...{ MC: nominal, FLAT: nominal, GAUSS: nominal, AGAUSS: nominal, UNIF: nominal, AUNIF: nominal },
  PWR: (base, power) => Math.abs(base) ** power,
  IF: (condition, then, otherwise) => (condition > 0.5 ? then : otherwise),
  LIMIT: (...values) => (values.length === 3 ? values.toSorted((a, b) => a - b)[1] : values[0]),
};

const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?[A-Zµμ]*\d*|[\p{L}_$][\p{L}\w.$#]*|\*\*|[<>=!]=|<>|&&|\|\||\S/gu;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}", "'": "'", '"': '"' };

/** What only a running simulation knows. */
const SIMULATED = /(?<![\w.])(?:[VI]\s*\(|(?:TIME|HERTZ|FREQ)(?![\w.]))/;

/** `text` is in upper case, and `at` is the word to blame. */
export function evaluate(text: string, at: Word, names: Names): number {
  try {
    return new Parser(text.match(TOKEN) ?? [], at, names).whole();
  } catch (fault) {
    if (fault instanceof CardFault && SIMULATED.test(text))
      throw new NoModel(at, "its value depends on a signal or on the time");
    throw fault;
  }
}

class Parser {
  private readonly tokens: readonly string[];
  private readonly at: Word;
  private readonly names: Names;
  private next = 0;

  constructor(tokens: readonly string[], at: Word, names: Names) {
    this.tokens = tokens;
    this.at = at;
    this.names = names;
  }

  whole(): number {
    const value = this.choice();
    if (this.next < this.tokens.length) throw this.unexpected();
    return value;
  }

  private unexpected(): CardFault {
    const token = this.tokens[this.next];
    return new CardFault(
      this.at,
      token ? `'${token}' is not expected in this expression` : "the expression is not finished",
    );
  }

  private take(token: string): boolean {
    const isThere = this.tokens[this.next] === token;
    if (isThere) this.next++;
    return isThere;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw this.unexpected();
  }

  private nested(read: () => number): number {
    const { progress } = this.names;
    if (progress.depth >= MAX_NESTING)
      throw new CardFault(
        this.at,
        `the expression and its definitions are nested beyond the limit of ${MAX_NESTING}`,
      );
    progress.depth++;
    try {
      return read();
    } finally {
      progress.depth--;
    }
  }

  private choice(): number {
    const condition = this.binary(0);
    if (!this.take("?")) return condition;
    const then = this.nested(() => this.choice());
    this.expect(":");
    const otherwise = this.nested(() => this.choice());
    return condition ? then : otherwise;
  }

  private binary(level: number): number {
    if (level === LEVELS.length) return this.signed();
    let value = this.binary(level + 1);
    while (LEVELS[level][this.tokens[this.next]])
      value = LEVELS[level][this.tokens[this.next++]](value, this.binary(level + 1));
    return value;
  }

  private signed(): number {
    return this.nested(() => {
      if (this.take("-")) return -this.signed();
      if (this.take("+")) return this.signed();
      if (this.take("!")) return Number(!this.signed());
      const base = this.primary();
      return this.take("**") || this.take("^") ? base ** this.signed() : base;
    });
  }

  private primary(): number {
    const token = this.tokens[this.next] ?? "";
    const number = parseValue(token);
    if (number === undefined && !CLOSERS[token] && !/^[\p{L}_$]/u.test(token)) throw this.unexpected();
    this.next++;
    if (number !== undefined) return number;
    if (!CLOSERS[token]) return this.take("(") ? this.call(token) : this.names.value(token, this.at);
    const value = this.choice();
    this.expect(CLOSERS[token]);
    return value;
  }

  private call(name: string): number {
    const values: number[] = [];
    if (!this.take(")")) {
      do values.push(this.choice());
      while (this.take(","));
      this.expect(")");
    }
    const value = this.names.call(name, values, this.at) ?? FUNCTIONS[name]?.(...values);
    if (value === undefined) throw new NoModel(this.at, `there is no function ${name}`);
    return value;
  }
}
