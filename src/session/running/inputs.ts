/** Everything that can reach a machine from outside, as data, so that it can be logged and done again. */

import type { Device } from "../../core/controls.ts";
import type { Diagnostic } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import type { Language } from "../../core/language.ts";
import type { Assembly, Machine, MachineDefinition } from "../../core/machine.ts";
import type { DutFile, Faults, Socket } from "../../core/socket.ts";
import { extensionOf, type RawFile } from "../../core/source.ts";
import type { MachineState, NamedBench, TeletypeState } from "../../core/state.ts";
import { deposit } from "../debugger/places.ts";

export type Input =
  | { readonly kind: "keys"; readonly console: number; readonly text: string }
  | { readonly kind: "load"; readonly file: RawFile; readonly unattended: boolean }
  | { readonly kind: "start"; readonly address?: number }
  | { readonly kind: "deposit"; readonly place: string; readonly values: readonly string[] }
  | { readonly kind: "press"; readonly key: string }
  | { readonly kind: "set"; readonly name: string; readonly value: string }
  | { readonly kind: "put"; readonly name: string; readonly file: RawFile }
  | { readonly kind: "open"; readonly name: string }
  | { readonly kind: "save"; readonly name: string; readonly text: string }
  | {
      readonly kind: "attach";
      readonly device: string;
      readonly medium: RawFile;
      readonly named?: NamedBench;
    }
  | { readonly kind: "detach" | "boot"; readonly device: string }
  | { readonly kind: "dut"; readonly dut: string | DutFile; readonly named?: NamedBench }
  | { readonly kind: "fault"; readonly words: readonly string[] }
  /** Does nothing: it marks a moment to be reached. */
  | { readonly kind: "mark" };

/** Returns any warnings. On a UserError nothing has changed. */
export function applyInput(assembly: Assembly, input: Input): readonly Diagnostic[] {
  const { definition, state, machine } = assembly;
  switch (input.kind) {
    case "load":
      return machine.program.load(input.file, languageOf(definition, input.file.name), input.unattended);
    case "keys":
      state.consoles[input.console].keys += input.text;
      break;
    case "start":
      machine.program.start(input.address);
      break;
    case "deposit":
      deposit(assembly, input.place, input.values);
      break;
    case "press":
      named(machine.controls.keys, input.key, "panel key").press();
      break;
    case "set":
      named(machine.controls.settings, input.name, "setting").set(input.value);
      break;
    case "put":
      definition.files.put(state.disk, input.name, input.file);
      break;
    case "open":
      machine.documents.open(input.name);
      break;
    case "save":
      machine.documents.save(input.name, input.text);
      break;
    case "attach":
      deviceNamed(machine, input.device).attach(input.medium);
      if (deviceNamed(machine, input.device).isAttached) noteWhoConnected(state, input.named);
      break;
    case "detach":
      deviceNamed(machine, input.device).detach();
      break;
    case "boot":
      boot(deviceNamed(machine, input.device));
      break;
    case "dut": {
      const warnings = socketOf(machine).connect(input.dut);
      noteWhoConnected(state, input.named);
      return warnings;
    }
    case "fault":
      if (input.words.join(" ").toLowerCase() === "none") faultsOf(machine).clear();
      else faultsOf(machine).inject(input.words);
      break;
    case "mark":
      break;
  }
  return [];
}

function noteWhoConnected(state: MachineState, named: NamedBench | undefined): void {
  if (named) state.namedBench = named;
  else delete state.namedBench;
}

export function languageOf(definition: MachineDefinition, path: string): Language {
  const { languages } = definition;
  return languages.find((language) => language.extensions.includes(extensionOf(path))) ?? languages[0];
}

/** The row of a table with this name, whatever its case, blanks and hyphens. */
export function named<Row extends { readonly name: string }>(
  rows: readonly Row[],
  name: string,
  noun: string,
): Row {
  const squeezed = (text: string): string => text.toUpperCase().replace(/[\s_-]/g, "");
  const row = rows.find((candidate) => squeezed(candidate.name) === squeezed(name));
  if (row) return row;
  const choices = rows.length > 0 ? `it has ${rows.map((other) => other.name).join(", ")}` : "it has none";
  throw new UserError(`this machine has no ${noun} '${name}'; ${choices}`);
}

/** `console` is the operator's on any machine. */
export function consoleNamed({ consoles }: MachineState, name: string): TeletypeState {
  return name.toLowerCase() === "console" ? consoles[0] : named(consoles, name, "console");
}

export function deviceNamed(machine: Machine, name: string): Device {
  return named(machine.controls.devices, name, "device");
}

export function socketOf({ controls }: Machine): Socket {
  if (!controls.socket) throw new UserError("this machine is no tester: it takes no device under test");
  return controls.socket;
}

function faultsOf({ controls }: Machine): Faults {
  if (!controls.faults) throw new UserError("this machine has nothing to put a fault in");
  return controls.faults;
}

function boot(device: Device): void {
  if (!device.boot) throw new UserError(`the machine cannot boot from ${device.name}`);
  device.boot();
}
