/** The I/O handlers of appendix I, by device. */
import { punchFrames } from "../../../io/tape/transport.ts";
import { DEVICES, type DeviceName, UDCP_CONTROL } from "../devices.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { enterHandler, linkedHandler } from "../pal/handler-calls.ts";
import type { Processor } from "../processor.ts";
import { consoleHandler } from "./consoles.ts";
import { fileHandler } from "./file.ts";
import { formatOutput } from "./formatting.ts";
import { multiplexerHandler } from "./multiplexers.ts";
import { type Handler, integersOf, readRequest } from "./request.ts";
import { udcpHandler } from "./udcp.ts";

/** A longer list goes round the device's words again. */
function pseudoDevice(name: string, read: (p: Processor) => readonly number[]): Handler {
  return (p, { items }) => {
    const values = read(p);
    for (const [index, address] of integersOf(items, ERROR.realFromPseudoDevice, name).entries()) {
      p.core[address] = values[index % values.length];
    }
  };
}

const HANDLERS: Readonly<Record<DeviceName, Handler>> = {
  TTY: consoleHandler(0),
  TTY2: consoleHandler(1),
  TTY3: consoleHandler(2),
  TTY4: consoleHandler(3),
  KEYS: pseudoDevice("KEYS", (p) => [p.site.state.cpu.sr]),
  STATUS: pseudoDevice("STATUS", (p) => [p.task.status]),
  PRIORITY: pseudoDevice("PRIORITY", (p) => [p.task.priority]),
  CLOCK: pseudoDevice("CLOCK", (p) => p.scheduler.timeOfDay()),
  FILE: fileHandler,
  PTP: (p, request) => punchFrames(p.site.state.punch, formatOutput(p, request).frames),
  ADC: multiplexerHandler,
  AF04: multiplexerHandler,
  DAC: multiplexerHandler,
  UDCE: multiplexerHandler,
  UDCP: udcpHandler,
};

export function performRequest(p: Processor, address: number): void {
  const request = readRequest(p, address);
  const name = DEVICES[request.device]?.name;
  const linked = name ? undefined : linkedHandler(p, request.device);
  if (!name && !linked) throw new ExecutiveError(ERROR.invalidVector, "the request names no device");
  if (p.task.identified && (name !== "UDCP" || request.control !== UDCP_CONTROL.TRANSFER)) {
    sysout("no GET or SEND may come between an IDENTIFY and its TRANSFER");
  }
  p.task.pc = request.end;
  if (linked) enterHandler(p, linked, request);
  else HANDLERS[name](p, request);
}
