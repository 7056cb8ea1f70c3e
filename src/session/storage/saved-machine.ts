/** The file that `save` writes. See docs/formats.md. */

import { gunzipSync, gzipSync } from "node:zlib";
import { parse, stringify } from "devalue";
import * as z from "zod/mini";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import { migrate, stateVersion } from "../../core/stored-state.ts";
import { type StoredFormat, seal, unseal } from "../../io/host/envelope.ts";
import { machineNamed } from "../../machines/registry.ts";
import type { Snapshot } from "../debugger/snapshot.ts";
import { flawIn, tryOut } from "./flaws.ts";

export interface SavedMachine {
  readonly machine: string;
  /** Of the machine's own state. */
  readonly stateVersion: number;
  readonly paused: boolean;
  /** How far `expect` had read each console. */
  readonly matched?: number[];
  readonly snapshot: Snapshot;
}

const CONTENTS = z.object({
  machine: z.string(),
  // Version 1 of the format had none.
  stateVersion: z._default(z.int().check(z.positive()), 1),
  paused: z.boolean(),
  matched: z.optional(z.array(z.number())),
  snapshot: z.string(),
});

const FORMAT: StoredFormat<z.infer<typeof CONTENTS>> = {
  name: "station-machine",
  noun: "saved machine",
  version: 2,
  contents: CONTENTS,
};

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

/** devalue would lose frozenness, and would store the whole buffer behind a view. */
const REDUCERS = {
  Words: (value: unknown): unknown => {
    if (!ArrayBuffer.isView(value)) return undefined;
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    return [(value as Uint8Array)[Symbol.toStringTag], bytes.toString("base64")];
  },
  Frozen: (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || !Object.isFrozen(value)) return undefined;
    if (value instanceof Map) return new Map(value);
    if (value instanceof Set) return new Set(value);
    return Array.isArray(value) ? [...value] : { ...value };
  },
};

const REVIVERS = {
  Words: ([type, data]: [keyof typeof TYPED_ARRAYS, string]): unknown =>
    new TYPED_ARRAYS[type](new Uint8Array(Buffer.from(data, "base64")).buffer),
  Frozen: Object.freeze,
};

export function encodeMachine({ snapshot, ...rest }: SavedMachine): string {
  return seal(FORMAT, {
    ...rest,
    snapshot: gzipSync(stringify(snapshot, REDUCERS)).toString("base64"),
  });
}

/** The machine that a file holds, with its state brought up to date. UserError if it is not a whole one. */
export async function decodeMachine(file: RawFile): Promise<SavedMachine> {
  const { snapshot, ...rest } = unseal(FORMAT, file);
  const { definition } = await machineNamed(rest.machine).load();
  const newest = stateVersion(definition.stored);
  if (rest.stateVersion > newest) {
    throw new UserError(
      `${file.name} is from a newer station: its ${rest.machine} has state version ${rest.stateVersion}, and this one reads ${newest}`,
    );
  }
  const saved = { ...rest, snapshot: unpack(snapshot, file.name), stateVersion: newest };
  let flaw: string | undefined;
  try {
    migrate(definition.stored, saved.snapshot.state, rest.stateVersion);
    flaw = flawIn(saved.snapshot, definition);
    if (!flaw) tryOut(saved.snapshot, definition);
  } catch {
    // A migration and a machine are written for a whole state, and may fail in any way on less.
    flaw = "a part is missing or misshapen";
  }
  if (flaw)
    throw new UserError(`${file.name} is damaged: it does not hold a whole ${rest.machine} (${flaw})`);
  return saved;
}

function unpack(snapshot: string, path: string): Snapshot {
  try {
    return parse(gunzipSync(Buffer.from(snapshot, "base64")).toString(), REVIVERS);
  } catch {
    throw new UserError(`${path} is damaged: its snapshot cannot be unpacked`);
  }
}
