/** Packages of gates. Gate n has the output nY, and as inputs the other pins whose names start with n. */
import { type Chip, defineChip } from "./chip.ts";
import { TTL } from "./families.ts";

/** Takes those of a gate's inputs that are high, and all of them. */
type Gate = (high: number, all: number) => boolean;

const AND: Gate = (high, all) => high === all;
const NAND: Gate = (high, all) => high !== all;
const OR: Gate = (high) => high !== 0;
const NOR: Gate = (high) => high === 0;
const XOR: Gate = (high, all) => high !== 0 && high !== all;

const QUAD = "1A 1B >1Y 2A 2B >2Y GND >3Y 3A 3B >4Y 4A 4B VCC";
const QUAD_NOR = ">1Y 1A 1B >2Y 2A 2B GND 3A 3B >3Y 4A 4B >4Y VCC";
const HEX = "1A >1Y 2A >2Y 3A >3Y GND >4Y 4A >5Y 5A >6Y 6A VCC";
const TRIPLE = "1A 1B 2A 2B 2C >2Y GND >3Y 3A 3B 3C >1Y 1C VCC";
const DUAL = "1A 1B NC 1C 1D >1Y GND >2Y 2A 2B NC 2C 2D VCC";

function gates(name: string, title: string, pinout: string, gate: Gate, milliamps: Chip["milliamps"]): Chip {
  const names = pinout.replace(/[>_]/g, "").split(" ");
  const results = names.filter((pin) => pin.endsWith("Y"));
  return defineChip({
    name,
    title,
    family: TTL,
    milliamps,
    pinout,
    wire({ mask }) {
      const outputs = results.map(mask);
      const feeds = results.map((result) =>
        mask(names.filter((pin) => pin[0] === result[0] && pin !== result).join(" ")),
      );
      return (inputs) => {
        let high = 0;
        for (let at = 0; at < feeds.length; at++)
          if (gate(inputs & feeds[at], feeds[at])) high |= outputs[at];
        return high;
      };
    },
  });
}

function openCollector(pinout: string): string {
  return pinout.replaceAll(">", "_");
}

export const GATES: readonly Chip[] = [
  gates("7400", "Quad 2-input NAND", QUAD, NAND, [4, 12]),
  gates("7402", "Quad 2-input NOR", QUAD_NOR, NOR, [8, 14]),
  gates("7403", "Quad 2-input NAND, open collector", openCollector(QUAD), NAND, [4, 12]),
  gates("7404", "Hex inverter", HEX, NOR, [6, 18]),
  gates("7405", "Hex inverter, open collector", openCollector(HEX), NOR, [6, 18]),
  gates("7408", "Quad 2-input AND", QUAD, AND, [11, 20]),
  gates("7410", "Triple 3-input NAND", TRIPLE, NAND, [3, 9]),
  { ...gates("7414", "Hex Schmitt-trigger inverter", HEX, NOR, [22, 39]), hysteresis: [0.9, 1.55] },
  gates("7420", "Dual 4-input NAND", DUAL, NAND, [2, 6]),
  gates("7427", "Triple 3-input NOR", TRIPLE, NOR, [10, 16]),
  gates("7432", "Quad 2-input OR", QUAD, OR, [15, 23]),
  gates("7486", "Quad 2-input exclusive OR", QUAD, XOR, [30, 30]),
];
