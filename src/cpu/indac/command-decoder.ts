/** The Executive Command Decoder (chapter 6, appendix H). */
import { octal } from "../../core/numbers.ts";
import { exponential, signedDigits } from "./fields.ts";
import { toSystemMode } from "./handlers/consoles.ts";
import { FILE_STARTS } from "./handlers/file.ts";
import { signed, USER_BASE, WORD } from "./job.ts";
import type { Processor } from "./processor.ts";
import { isInRange, readReal, writeReal } from "./real.ts";
import { indexOfTag } from "./scheduler.ts";
import { type ConsoleState, NONE } from "./state.ts";

type Open = NonNullable<ConsoleState["open"]>;
type Complaint = "BA" | "EP" | "ES" | "?";

interface NumberSystem {
  readonly words: number;
  show(p: Processor, address: number): string;
  /** False when the text does not suit the system. */
  store(p: Processor, address: number, text: string): boolean;
}

function storeWord(p: Processor, address: number, value: number): true {
  p.core[address] = value & WORD;
  return true;
}

const NUMBER_SYSTEMS: Readonly<Record<Open["system"], NumberSystem>> = {
  C: {
    words: 0,
    show({ scheduler }) {
      const [hours, ...rest] = scheduler.timeOfDay();
      return `CLOCK ${[hours, ...rest.map((part) => String(part).padStart(2))].join(":")}`;
    },
    store({ scheduler }, _, text) {
      const [hours, minutes, seconds] = /^(\d\d?):(\d\d?):(\d\d?)$/.exec(text)?.slice(1).map(Number) ?? [];
      if (!(hours < 24 && minutes < 60 && seconds < 60)) return false;
      scheduler.setTimeOfDay(3600 * hours + 60 * minutes + seconds);
      return true;
    },
  },
  O: {
    words: 1,
    show: ({ core }, address) => octal(core[address], 4),
    store: (p, address, text) =>
      /^'?[0-7]{1,4}$/.test(text) && storeWord(p, address, Number(`0o${text.replace("'", "")}`)),
  },
  D: {
    words: 1,
    show: ({ core }, address) => signedDigits(signed(core[address])),
    store(p, address, text) {
      const value = Number(text);
      return /^[+-]?\d+$/.test(text) && value >= -2048 && value <= 2047 && storeWord(p, address, value);
    },
  },
  E: {
    words: 3,
    show: ({ core }, address) => exponential(readReal(core, address)),
    store({ core }, address, text) {
      if (!/^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/.test(text) || !isInRange(Number(text))) return false;
      writeReal(core, address, Number(text));
      return true;
    },
  },
};

/** Carries out a line that ended with Return, or with line feed. */
export function decodeCommand(p: Processor, unit: number, line: string, isLineFeed: boolean): void {
  const console = p.state.consoles[unit];
  const teletype = p.teletypes[unit];
  const text = line.replace(/\s/g, "").replace(/,$/, "");
  const { open, operation } = console;
  console.open = null;
  let complaint: Complaint | undefined;
  if (open) complaint = close(p, console, open, text, isLineFeed);
  else if (text !== "") {
    if (operation === "run") complaint = run(p, text);
    else complaint = operation === "value" ? examine(p, console, text) : "?";
  }
  if (complaint) teletype.line(complaint);
  if (console.mode === "command") teletype.print(promptOf(p, console));
}

function promptOf(p: Processor, { open }: ConsoleState): string {
  if (!open) return "*";
  const value = NUMBER_SYSTEMS[open.system].show(p, USER_BASE + open.location);
  return open.system === "C" ? `${value},` : `${signedDigits(open.location)}\\${value},`;
}

function run(p: Processor, text: string): Complaint | undefined {
  const tag = /^R#(\d+)$/.exec(text)?.[1];
  if (tag === undefined) return text.startsWith("R") ? "ES" : "?";
  const phase = indexOfTag(p.state.job.phases, Number(tag));
  if (phase === NONE) return "EP";
  runPhase(p, phase);
  return undefined;
}

/** A run command locks every keyboard until the job opens one (3.8.3). */
export function runPhase(p: Processor, phase: number): void {
  for (const unit of p.teletypes.keys()) toSystemMode(p, unit, null);
  p.scheduler.startPhase(phase, 0);
}

function examine(p: Processor, console: ConsoleState, text: string): Complaint | undefined {
  const [system, location] = [text[0], text.slice(1)];
  if (system !== "C" && system !== "O" && system !== "D" && system !== "E") return "?";
  if (!(system === "C" ? /^$/ : /^[+-]?\d+$/).test(location)) return "ES";
  return openLocation(p, console, { system, location: Number(location) });
}

function openLocation(p: Processor, console: ConsoleState, open: Open): Complaint | undefined {
  const { location } = open;
  const { words } = NUMBER_SYSTEMS[open.system];
  const isStorage = location >= 1 && location + words - 1 <= p.state.job.storageWords;
  const isFileStart = words === 1 && location < 0 && location >= -FILE_STARTS.length;
  if (open.system !== "C" && !isStorage && !isFileStart) return "BA";
  console.open = open;
  return undefined;
}

function close(
  p: Processor,
  console: ConsoleState,
  open: Open,
  text: string,
  next: boolean,
): Complaint | undefined {
  const { store, words } = NUMBER_SYSTEMS[open.system];
  if (text !== "" && !store(p, USER_BASE + open.location, text)) return "ES";
  return next && words > 0
    ? openLocation(p, console, { ...open, location: open.location + words })
    : undefined;
}
