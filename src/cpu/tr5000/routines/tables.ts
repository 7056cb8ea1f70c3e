/** LOADTABLE, SAVETABLE, USETABLE and RESULTTABLE; and LOADBYTE and SAVEBYTE, which do as much for one byte. */

import { getByte, getBytes, type Pages, setByte, setBytes } from "../../../io/pages.ts";
import type { Table } from "../code.ts";
import type { Cpu } from "../cpu.ts";
import { existingFile, writableName, writeFile } from "../disk.ts";
import { RunError } from "../run-error.ts";
import type { PointerState } from "../state.ts";
import type { Reference } from "../types.ts";
import {
  type Call,
  optional,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  required,
  type Takes,
} from "./routine.ts";

const TABLE = required("table-name", "table");
/** The manual's SUBROUTINE example saves a table in a BYTE array, although its syntax has only files. */
const DATA = required("data-file", "name or bytes");
const BYTE_OFFSET = required("byte-offset", "integer");

function tableOf({ program, run }: Cpu, call: Call): Table & { readonly data: Pages } {
  const { table } = program.pointers[call.number(TABLE.name)];
  return { ...program.tables[table], data: run.tables[table] };
}

function byteArrayOf(call: Call): Reference | undefined {
  const data = call.operand(DATA.name);
  return typeof data === "object" && data.element === "BYTE" ? data : undefined;
}

function byteOffset({ name, bytes }: Table, call: Call): number {
  const offset = call.number(BYTE_OFFSET.name);
  if (offset >= 0 && offset < bytes) return offset;
  throw new RunError(`the offset ${offset} is out of range: the bytes of ${name} run from 0 to ${bytes - 1}`);
}

function pointing(use: PointerState["use"], takes: Takes): Routine {
  return {
    parameters: [{ ...TABLE, takes }, optional("step-offset", "integer")],
    run(cpu, call): undefined {
      const step = Math.max(0, Math.min(call.number("step-offset"), tableOf(cpu, call).steps - 1));
      cpu.run.pointers[call.number(TABLE.name)] = { use, step };
    },
  };
}

export const TABLE_ROUTINES: Routines = {
  USETABLE: pointing("patterns", "table"),
  RESULTTABLE: pointing("results", "sense table"),
  LOADTABLE: {
    parameters: [TABLE, DATA],
    run(cpu, call): undefined {
      const { data, bytes } = tableOf(cpu, call);
      const { disk } = cpu.state;
      const array = byteArrayOf(call);
      const source = array ? call.bytesOf(array) : disk.get(existingFile(disk, call.text(DATA.name)))?.bytes;
      if (source) setBytes(data, 0, source.subarray(0, bytes));
    },
  },
  SAVETABLE: {
    parameters: [TABLE, DATA],
    run(cpu, call): undefined {
      const { data, bytes } = tableOf(cpu, call);
      const array = byteArrayOf(call);
      if (array) setBytes(cpu.run.memory, array.address, getBytes(data, 0, Math.min(bytes, array.length)));
      else writeFile(cpu.state.disk, writableName(call.text(DATA.name)), "data", getBytes(data, 0, bytes));
    },
  },
  "LOADBYTE TABLE": {
    parameters: [TABLE, BYTE_OFFSET, required("value", "integer")],
    run(cpu, call): undefined {
      const table = tableOf(cpu, call);
      setByte(table.data, byteOffset(table, call), call.number("value"));
    },
  },
  "SAVEBYTE TABLE": {
    parameters: [TABLE, BYTE_OFFSET, optional("variable", "integer variable")],
    returns: RETURNS_INTEGER,
    run(cpu, call) {
      const table = tableOf(cpu, call);
      const byte = getByte(table.data, byteOffset(table, call));
      call.put("variable", byte);
      return byte;
    },
  },
};
