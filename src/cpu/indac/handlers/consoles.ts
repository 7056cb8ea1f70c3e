/** The job's end of the consoles (3.8). The operator's end is ../keyboard.ts. */
import { CONSOLE_CONTROL } from "../devices.ts";
import { ERROR } from "../errors.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { formatOutput, printedText } from "./formatting.ts";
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
  p.teletypes[unit].print(printedText(frames));
  if (ending === "operator") toOperatorMode(p, unit, withCommand);
  task.refused = NONE;
  task.status = HONOURED;
  p.mustYield = true;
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

function cancel(p: Processor, unit: number): void {
  toSystemMode(p, unit, null);
  p.task.status = HONOURED;
}
