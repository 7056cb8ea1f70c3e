/** Joins the Disk Monitor and the occupants into one machine. */
import { Conversation } from "../../core/dialogue.ts";
import type { Register } from "../../core/inspection.ts";
import type { Language } from "../../core/language.ts";
import type { Machine, ProgramControl } from "../../core/machine.ts";
import { sourceFromText } from "../../core/source.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { TTY } from "../../cpu/pdp8/state.ts";
import { Teletype } from "../../io/teletype.ts";
import { assemble } from "../../langs/pal/assembler.ts";
import { placeHead } from "../../monitors/dms/head.ts";
import { dismiss, monitorHelp, monitorTurn } from "../../monitors/dms/monitor.ts";
import type { System, SystemFile } from "../../monitors/dms/system.ts";
import { pdp8Desk } from "./desk.ts";
import { memorySpaces } from "./memory.ts";
import type { Host, Occupant } from "./occupant.ts";
import { panelKeys, setAddress, startAt, startFresh } from "./panel-keys.ts";
import { PROCESSOR, sourceMap } from "./processor-program.ts";
import type { Pdp8State } from "./state.ts";

export interface Parts {
  /** Called once each. They must not call the host yet. */
  occupants(host: Host): readonly Occupant[];
  systemFiles(host: Host): readonly SystemFile[];
  /** A file on the disk has no extension, so its language is told from its text. */
  languageOf(text: string): Language;
}

export function wire(state: Pdp8State, parts: Parts): Machine {
  const teletype = new Teletype(state.consoles[TTY]);
  const conversation = new Conversation(state.clock, () => monitorTurn(system));

  function vacate(): void {
    if (!state.inMonitor) occupant().leave();
    conversation.abandon();
    dismiss(system);
    state.monitor.spareProceeds = 0;
  }

  const host: Host = {
    state,
    teletype,
    takeOver(name) {
      vacate();
      Object.assign(state, { inMonitor: false, hasRun: true, occupant: name });
    },
    returnToMonitor() {
      vacate();
      state.inMonitor = true;
      placeHead(state);
      setAddress(state, MONITOR_START);
      state.cpu.ion = false;
    },
    show(name, text) {
      state.document = { name, text: text ?? null };
    },
  };
  const occupants = parts.occupants(host);
  const occupant = (): Occupant => occupants.find(({ name }) => name === state.occupant) ?? occupants[0];
  const system = systemOf(host, parts.systemFiles(host));
  let registers: readonly Register[] | undefined;

  return {
    run: (budget, until) => (state.inMonitor ? conversation.advance(until) : occupant().run(budget, until)),
    atRest: () => (state.inMonitor ? conversation.betweenTurns : occupant().atRest()),
    help: () => (state.inMonitor ? monitorHelp(system) : occupant().help()),
    program: programControl(host, occupants, occupant),
    desk: pdp8Desk(host, occupant, parts.languageOf),
    inspection: {
      // An occupant may have thousands, and most runs never ask for them.
      get registers() {
        registers ??= occupants.flatMap((row) => row.registers);
        return registers;
      },
      spaces: memorySpaces(state, occupant),
      variables: () => occupant().variables(),
      instruments: (width, height) => occupant().instruments(width, height),
    },
    controls: {
      keys: panelKeys(host),
      devices: occupants.flatMap(({ devices }) => devices),
      settings: occupants.flatMap(({ settings }) => settings),
    },
  };
}

function systemOf(host: Host, files: readonly SystemFile[]): System {
  const { state, teletype, show } = host;
  const { program } = state;
  return {
    state,
    teletype,
    files,
    show,
    loaded(source) {
      state.occupant = PROCESSOR;
      program.map = source ? sourceMap(source, assemble(sourceFromText(source.name, source.text))) : null;
      if (source) show(source.name, source.text);
    },
    sourceInCore: () => (state.occupant === PROCESSOR ? (program.map ?? undefined) : undefined),
    jump: (address) => startFresh(host, address),
  };
}

function programControl(
  host: Host,
  occupants: readonly Occupant[],
  occupant: () => Occupant,
): ProgramControl {
  const { state } = host;
  return {
    load(file, language, unattended) {
      const owner = occupants.find(({ languages }) => languages.includes(language)) ?? occupants[0];
      return owner.load(file, language, unattended);
    },
    start: (address) => (address === undefined ? occupant().start() : startAt(host, address)),
    status() {
      if (!state.inMonitor) return occupant().status();
      return state.hasRun ? "ended" : "none";
    },
    line: () => occupant().line(),
    address: () => occupant().address(),
    outcome: () => occupant().outcome(),
  };
}
