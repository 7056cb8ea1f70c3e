/** GPIB Statements. Each returns a status: above zero for success. */
import { Gpib, gpibMessage, USUAL_TIMEOUT } from "../../../io/instruments/gpib.ts";
import { Leads } from "../../../io/instruments/leads.ts";
import type { Cpu } from "../cpu.ts";
import { RunError } from "../run-error.ts";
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

const HANDLE = required("HANDLE", "integer");
const NEW_HANDLE = required("HANDLE", "integer variable");

function onBus(parameters: readonly Parameter[], run: (bus: Gpib, call: Call, cpu: Cpu) => number): Routine {
  return {
    named: true,
    parameters,
    returns: RETURNS_INTEGER,
    run(cpu, call) {
      const leads = new Leads(cpu.fixture.bench, cpu.run.gpib.supply);
      const status = run(new Gpib(cpu.run.gpib, leads), call, cpu);
      cpu.fixture.power();
      return status;
    },
  };
}

function opened(call: Call, { status, handle }: { status: number; handle: number }): number {
  call.put(NEW_HANDLE.name, handle);
  return status;
}

export const GPIB_ROUTINES: Routines = {
  IBFIND: onBus([required("NAME", "string"), NEW_HANDLE], (bus, call) =>
    opened(call, bus.find(call.text("NAME"))),
  ),
  IBDEV: onBus(
    [
      required("BOARD", "integer"),
      required("PAD", "integer"),
      optional("SAD", "integer"),
      optional("TIMEOUT", "integer"),
      NEW_HANDLE,
    ],
    (bus, call) => {
      const [pad, sad, timeout] = [
        call.number("PAD"),
        call.number("SAD"),
        call.number("TIMEOUT", USUAL_TIMEOUT),
      ];
      return opened(call, bus.device(call.number("BOARD"), { pad, sad, timeout }));
    },
  ),
  IBONL: onBus([HANDLE, required("ONLINE", "integer")], (bus, call) =>
    bus.setOnline(call.number("HANDLE"), call.number("ONLINE") !== 0),
  ),
  IBWRT: onBus(
    [
      HANDLE,
      required("DATA", "string"),
      required("NWRITE", "integer"),
      optional("NWRITTEN", "integer variable"),
    ],
    (bus, call, cpu) => {
      const data = textOf(call.bytesOf(call.operand("DATA"), Math.max(0, call.number("NWRITE"))));
      const transfer = bus.write(call.number("HANDLE"), data);
      call.put("NWRITTEN", transfer.data.length);
      return settled(cpu, transfer);
    },
  ),
  IBRD: onBus(
    [
      HANDLE,
      required("NTOREAD", "integer"),
      required("DATA", "buffer"),
      optional("NREAD", "integer variable"),
    ],
    (bus, call, cpu) => {
      const [wanted, room] = [call.number("NTOREAD"), call.reference("DATA").length];
      if (wanted > room) throw new RunError(`NTOREAD is ${wanted}, and DATA holds only ${room} characters`);
      const transfer = bus.read(call.number("HANDLE"), wanted);
      call.put("DATA", transfer.data);
      call.put("NREAD", transfer.data.length);
      return settled(cpu, transfer);
    },
  ),
  IBSTA: statusRoutine(gpibMessage),
};
