/** RS-232 Statements. Each returns a status: below zero for an error. */
import { SERIAL_CONSTANTS, SerialPorts, serialMessage } from "../../../io/instruments/serial.ts";
import type { Cpu } from "../cpu.ts";
import { textOf } from "../types.ts";
import { settled, statusRoutine } from "./instrument.ts";
import {
  type Call,
  optional,
  type Parameter,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  required,
} from "./routine.ts";

type Action = (ports: SerialPorts, port: number, call: Call, cpu: Cpu) => number;

function onPort(parameters: readonly Parameter[], run: Action): Routine {
  return {
    named: true,
    parameters: [required("PORT", "integer"), ...parameters],
    returns: RETURNS_INTEGER,
    run: (cpu, call) =>
      run(new SerialPorts(cpu.run.ports, cpu.state.clock.now), call.number("PORT"), call, cpu),
  };
}

const integers = (...names: string[]): Parameter[] => names.map((name) => optional(name, "integer"));
const given = (call: Call, name: string): number | undefined => call.operand(name) as number | undefined;

export const SERIAL_ROUTINES: Routines = {
  OPENCOM: onPort(
    [optional("NAME", "string"), ...integers("BAUD", "PARITY", "NDATA", "NSTOP")],
    (ports, port, call) =>
      ports.open(port, call.text("NAME", "COM"), {
        baud: call.number("BAUD", 9600),
        parity: call.number("PARITY", SERIAL_CONSTANTS.NONE),
        dataBits: call.number("NDATA", 7),
        stopBits: call.number("NSTOP", 1),
      }),
  ),
  CLOSECOM: onPort([], (ports, port) => ports.close(port)),
  COMRD: onPort(
    [required("NTOREAD", "integer"), ...integers("TERM"), required("DATA", "buffer")],
    (ports, port, call, cpu) => {
      const wanted = Math.min(call.number("NTOREAD"), call.reference("DATA").length);
      const transfer = ports.read(port, wanted, given(call, "TERM"));
      call.put("DATA", transfer.data);
      return settled(cpu, transfer);
    },
  ),
  COMWRT: onPort([required("DATA", "string"), required("NWRITE", "integer")], (ports, port, call, cpu) => {
    const data = call.bytesOf(call.operand("DATA"), Math.max(0, call.number("NWRITE")));
    return settled(cpu, ports.write(port, textOf(data)));
  }),
  SETCOM: onPort([optional("TIMEOUT", "float"), ...integers("XMODE", "HWHANDSHAKE")], (ports, port, call) =>
    ports.configure(port, given(call, "TIMEOUT"), given(call, "XMODE"), given(call, "HWHANDSHAKE")),
  ),
  COMSTA: statusRoutine(serialMessage),
};
