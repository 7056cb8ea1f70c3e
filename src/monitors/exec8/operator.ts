/** Questions on the Teletype. A wrong answer is told what is wanted, and asked again. */
import type { Dialogue } from "../../core/dialogue.ts";
import { INTERRUPT, type RunStream } from "./run-stream.ts";

/** A kind of answer. */
export interface Answer<Value> {
  readonly wanted: string;
  /** Gets the answer trimmed and in capitals. Undefined if it is wrong. */
  parse(text: string): Value | undefined;
}

export const YES_OR_NO: Answer<boolean> = {
  wanted: "YES OR NO",
  parse: (text) => (/^(YES|Y|NO|N)$/.test(text) ? text[0] === "Y" : undefined),
};

export function integer(least: number, most: number): Answer<number> {
  return {
    wanted: `AN INTEGER FROM ${least} TO ${most}`,
    parse: (text) => (/^\+?\d+$/.test(text) && +text >= least && +text <= most ? +text : undefined),
  };
}

/** Where a dialogue gets its answers: the keyboard, or a file of memory input. */
export interface Respondent {
  ask<Value>(question: string, answer: Answer<Value>): Dialogue<Value>;
}

/** Thrown when the operator leaves a dialogue, by Ctrl-C or by typing a control statement. */
export class Departure extends Error {
  readonly statement: string;

  constructor(statement: string) {
    super("the dialogue was left");
    this.statement = statement;
  }
}

export class Operator implements Respondent {
  private readonly teletype: RunStream;
  /** Carries out a control statement that may come in the middle of a dialogue. False for any other. */
  private readonly aside: (statement: string) => boolean;

  constructor(teletype: RunStream, aside: (statement: string) => boolean) {
    this.teletype = teletype;
    this.aside = aside;
  }

  say(...lines: readonly string[]): void {
    for (const line of lines) this.teletype.line(line);
  }

  refuse(reason: string): void {
    this.say(reason);
    this.stopAdding();
  }

  stopAdding(): void {
    this.teletype.stopAdding();
  }

  *ask<Value>(question: string, answer: Answer<Value>): Dialogue<Value> {
    for (;;) {
      const text = yield* this.teletype.read(`${question}\n`);
      if (text === INTERRUPT) throw new Departure("");
      if (text.startsWith("@")) {
        if (this.aside(text)) continue;
        throw new Departure(text);
      }
      const value = answer.parse(text);
      if (value !== undefined) return value;
      this.refuse(`PLEASE ANSWER ${answer.wanted}`);
    }
  }
}
