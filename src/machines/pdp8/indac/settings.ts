/** `set` and `fault` for the Executive and its plant. */
import type { Setting } from "../../../core/controls.ts";
import { UserError } from "../../../core/errors.ts";
import type { Faults } from "../../../core/socket.ts";
import { CHANNELS, type PlantState } from "../../../io/plant/plant.ts";
import type { IndacState } from "./state.ts";

function contacts({ senses }: PlantState): Setting {
  const channelsOf = (sense: string): number[] =>
    [...senses.keys()].filter((key) => senses.get(key) === sense);
  const described = (sense: string): string[] => {
    const channels = channelsOf(sense);
    if (channels.length === 0) return [];
    return [channels.length === CHANNELS.UDC ? sense : `${sense} ${channels.join(",")}`];
  };
  return {
    name: "contacts",
    meaning: "the change that interrupts on INDAC's UDC: close, open or either, then any channels",
    examples: ["close", "open", "either"],
    get: () => [...described("close"), ...described("open")].join("; ") || "either",
    set(value) {
      const [sense, ...words] = value
        .trim()
        .toLowerCase()
        .split(/[\s,]+/);
      if (sense !== "close" && sense !== "open" && sense !== "either")
        throw new UserError(`contacts interrupt on close, open or either, not '${sense}'`);
      const wrong = words.find((word) => !/^\d+$/.test(word) || Number(word) >= CHANNELS.UDC);
      if (wrong !== undefined)
        throw new UserError(`'${wrong}' is no UDC channel: use 0 to ${CHANNELS.UDC - 1}`);
      for (const channel of words.length > 0 ? words.map(Number) : new Array(CHANNELS.UDC).keys()) {
        if (sense === "either") senses.delete(channel);
        else senses.set(channel, sense);
      }
    },
  };
}

function overlays(indac: IndacState): Setting {
  return {
    name: "overlays",
    meaning:
      "whether an overlaid SNAP or subroutine gets its presets again (reload) or keeps its storage (keep)",
    examples: ["reload", "keep"],
    get: () => (indac.keepsStorage ? "keep" : "reload"),
    set(value) {
      const word = value.trim().toLowerCase();
      if (word !== "reload" && word !== "keep")
        throw new UserError(`overlays is reload or keep, not '${value}'`);
      indac.keepsStorage = word === "keep";
    },
  };
}

export const indacSettings = (indac: IndacState): Setting[] => [contacts(indac.plant), overlays(indac)];

export function plantFaults(plant: PlantState): Faults {
  return {
    forms: ["udc"],
    inject(words) {
      if (words.join(" ").toLowerCase() !== "udc")
        throw new UserError(
          `the one fault here is 'udc', an error of INDAC's digital controller; not '${words.join(" ")}'`,
        );
      plant.udcFault = true;
    },
    clear() {
      plant.udcFault = false;
    },
  };
}
