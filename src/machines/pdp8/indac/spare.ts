/** What chapters 2 and 4 need: a blank machine to build a system on, and the kit of tapes. */
import type { Device, Setting } from "../../../core/controls.ts";
import { UserError } from "../../../core/errors.ts";
import { clearAll } from "../../../cpu/pdp8/bus.ts";
import { tapeMounted } from "../../../cpu/pdp8/devices/paper-tape.ts";
import { stir } from "../../../cpu/pdp8/waits.ts";
import { mountTape } from "../../../io/tape/transport.ts";
import { KIT } from "../../../monitors/dms/indac/cold-start/kit.ts";
import { hasMonitor } from "../../../monitors/dms/monitor.ts";
import { newSpareDisk, type SystemFile } from "../../../monitors/dms/system.ts";
import { setAddress } from "../panel-keys.ts";
import { newProcessorProgram, PROCESSOR } from "../processor-program.ts";
import type { Wiring } from "../runtime.ts";

export function kitDevice({ state }: Wiring, files: () => readonly SystemFile[]): Device {
  const names = [...KIT.keys()];
  const mount = (word: string | undefined): void => {
    const name = names[Number(word) - 1] ?? word;
    const bytes = KIT.get(name)?.(files());
    mountTape(state.reader, bytes ? { name: `tape ${names.indexOf(name) + 1} ${name}`, bytes } : null);
    tapeMounted(state);
    stir(state);
  };
  return {
    name: "kit",
    meaning: "a tape of INDAC's kit, by its name or number, in the high-speed reader",
    takes: [...names, ...names.map((_, index) => String(index + 1))],
    attach: ({ name }) => mount(name),
    detach: () => mount(undefined),
  };
}

export function machineSetting(wiring: Wiring): Setting {
  const { state } = wiring;
  const { monitor, indac } = state;
  return {
    name: "machine",
    meaning:
      "own, with your disk; blank, a new spare with nothing in core or on its disk; or spare, as you left it",
    examples: ["own", "blank", "spare"],
    get: () => (monitor.spare ? "spare" : "own"),
    set(value) {
      const word = value.trim().toLowerCase();
      if (!["own", "blank", "spare"].includes(word))
        throw new UserError(`the machine is own, blank or spare, not '${value}'`);
      if (word === (monitor.spare ? "spare" : "own")) return;
      wiring.takeOver(PROCESSOR);
      const spare = word === "blank" ? null : (monitor.spare ?? indac.idleSpare);
      indac.idleSpare = word === "own" ? spare : null;
      monitor.spare = word === "own" ? null : (spare ?? newSpareDisk());
      state.core.fill(0);
      Object.assign(state.program, newProcessorProgram());
      if (state.document.text === null) wiring.show("", "");
      clearAll(state);
      setAddress(state, 0);
      wiring.teletype.freshLine();
      if (hasMonitor(state)) wiring.returnToMonitor();
    },
  };
}
