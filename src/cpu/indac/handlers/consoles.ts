/** The job's end of the consoles (3.8). The operator's end is ../keyboard.ts. */
import { CONSOLE_CONTROL } from "../devices.ts";
import { ERROR } from "../errors.ts";
import type { Processor } from "../processor.ts";
import { BACKGROUND, type Message, NONE } from "../state.ts";
import { formatOutput, printedText } from "./formatting.ts";
import { printWhatFits, takeOpenLine } from "./printing.ts";
import { type Handler, type IoRequest, integersOf } from "./request.ts";

const HONOURED = 0;
const NOT_HONOURED = 1;

export function consoleHandler(unit: number): Handler {
  return (p, request) => {
    if (request.control === CONSOLE_CONTROL.CANCEL) cancel(p, unit);
    else if (request.isGet) get(p, unit, request);
    else send(p, unit, request);
  };
}

export function toOperatorMode(p: Processor, unit: number, commandPermitted: boolean): void {
  Object.assign(p.state.consoles[unit], { mode: "operator", commandPermitted, message: null });
  p.teletypes[unit].state.wantsInput = p.state.attended;
}

export function toSystemMode(p: Processor, unit: number, message: string | null): void {
  Object.assign(p.state.consoles[unit], {
    mode: "system",
    commandPermitted: false,
    message,
    operation: "",
    open: null,
  });
  p.teletypes[unit].abandonLine();
}

function send(p: Processor, unit: number, request: IoRequest): void {
  const { task } = p;
  if (p.state.consoles[unit].mode !== "system") {
    // The same SEND refused again is the waiting loop of 3.8.3, which wants the operator's answer as a GET does.
    const { state: teletype } = p.teletypes[unit];
    if (task.refused === request.address && !teletype.wantsInput) p.mustYield = teletype.wantsInput = true;
    task.refused = request.address;
    task.status = NOT_HONOURED;
    return;
  }
  const withCommand = request.control === CONSOLE_CONTROL.COMMAND;
  const isBare = withCommand && request.format === NONE && request.items.length === 0;
  const { frames, ending } = isBare ? { frames: [], ending: "operator" } : formatOutput(p, request);
  const opens = ending !== "operator" ? "nothing" : withCommand ? "commands" : "input";
  task.refused = NONE;
  task.message = { unit, text: takeOpenLine(p, unit) + printedText(frames), opens };
  p.released = !continueMessage(p, task.message);
}

/** True when the SEND is over. A console that the foreground has opened meanwhile refuses the rest. */
export function continueMessage(p: Processor, message: Message): boolean {
  const { task } = p;
  const { unit, opens } = message;
  const isRefused = p.state.consoles[unit].mode !== "system";
  p.mustYield = true;
  if (!isRefused && !printWhatFits(p, message)) return false;
  if (!isRefused && opens !== "nothing") toOperatorMode(p, unit, opens === "commands");
  task.status = isRefused ? NOT_HONOURED : HONOURED;
  task.message = null;
  return true;
}

/** A GET that finds no line waits, and is carried out again once the console is back in system mode. */
function get(p: Processor, unit: number, request: IoRequest): void {
  const { task } = p;
  const console = p.state.consoles[unit];
  const addresses = integersOf(request.items, ERROR.realFromTeletype, "a console");
  const wasWaiting = task.waitsFor !== NONE;
  task.waitsFor = NONE;
  if (console.message !== null) {
    const line = `${console.message}\r`;
    for (const [index, address] of addresses.entries()) {
      p.core[address] = index < line.length ? line.charCodeAt(index) | 0o200 : 0;
    }
    console.message = null;
    task.status = HONOURED;
  } else if (wasWaiting) task.status = NOT_HONOURED;
  else {
    if (console.mode === "system") toOperatorMode(p, unit, request.control === CONSOLE_CONTROL.COMMAND);
    p.teletypes[unit].state.wantsInput = true;
    task.waitsFor = unit;
    task.pc = request.address;
    p.released = p.mustYield = true;
  }
}

/** The buffer is collapsed too (3.8.3), with any message that was waiting for it. */
function cancel(p: Processor, unit: number): void {
  const held = p.state.tasks[BACKGROUND]?.message;
  if (held?.unit === unit) Object.assign(held, { text: "", opens: "nothing" });
  p.state.consoles[unit].emptyAt = 0;
  toSystemMode(p, unit, null);
  p.task.status = HONOURED;
}
