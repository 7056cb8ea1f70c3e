/** Decoders, selectors, arithmetic and bus drivers. A name that starts with `/` is active low. */
import { type Chip, defineChip, numbered } from "./chip.ts";
import { LS, LS_BUS, TTL } from "./families.ts";

export const COMBINATIONAL: readonly Chip[] = [
  defineChip({
    name: "74125",
    title: "Quad buffer, three-state",
    family: TTL,
    milliamps: [32, 32],
    pinout: "/1G 1A >1Y /2G 2A >2Y GND >3Y 3A /3G >4Y 4A /4G VCC",
    wire({ bus }) {
      const [off, a, y] = ["/#G", "#A", "#Y"].map((form) => bus(numbered(form, 1, 4)));
      return (inputs, chip) => {
        chip.driven = y.write(~off.read(inputs));
        return y.write(a.read(inputs));
      };
    },
  }),
  defineChip({
    name: "74138",
    title: "3-to-8 decoder",
    family: LS,
    milliamps: [6.3, 6.3],
    pinout: "A B C /G2A /G2B G1 >Y7 GND >Y6 >Y5 >Y4 >Y3 >Y2 >Y1 >Y0 VCC",
    wire({ bus, mask }) {
      const [select, y] = [bus("A B C"), bus(numbered("Y#", 0, 7))];
      const [enables, on] = [mask("G1 /G2A /G2B"), mask("G1")];
      return (inputs) => ((inputs & enables) === on ? y.write(~(1 << select.read(inputs))) : y.mask);
    },
  }),
  defineChip({
    name: "74139",
    title: "Dual 2-to-4 decoder",
    family: LS,
    milliamps: [6.8, 6.8],
    pinout: "/1G 1A 1B >1Y0 >1Y1 >1Y2 >1Y3 GND >2Y3 >2Y2 >2Y1 >2Y0 2B 2A /2G VCC",
    wire({ bus }) {
      const [first, second] = [1, 2].map((half) => {
        // The enable is the top bit of the choice, which then lies past the four outputs.
        const [select, y] = [bus(`${half}A ${half}B /${half}G`), bus(numbered(`${half}Y#`, 0, 3))];
        return (inputs: number): number => y.write(~(1 << select.read(inputs)));
      });
      return (inputs) => first(inputs) | second(inputs);
    },
  }),
  defineChip({
    name: "74151",
    title: "8-to-1 selector",
    family: TTL,
    milliamps: [29, 29],
    pinout: "D3 D2 D1 D0 >Y >W /G GND C B A D7 D6 D5 D4 VCC",
    wire({ bus, mask }) {
      const [select, data] = [bus("A B C"), bus(numbered("D#", 0, 7))];
      const [off, y, w] = ["/G", "Y", "W"].map(mask);
      return (inputs) => (!(inputs & off) && (data.read(inputs) >> select.read(inputs)) & 1 ? y : w);
    },
  }),
  defineChip({
    name: "74157",
    title: "Quad 2-to-1 selector",
    family: TTL,
    milliamps: [30, 30],
    pinout: "SEL 1A 1B >1Y 2A 2B >2Y GND >3Y 3B 3A >4Y 4B 4A /G VCC",
    wire({ bus, mask }) {
      const [a, b, y] = ["#A", "#B", "#Y"].map((form) => bus(numbered(form, 1, 4)));
      const [select, off] = ["SEL", "/G"].map(mask);
      return (inputs) => (inputs & off ? 0 : y.write((inputs & select ? b : a).read(inputs)));
    },
  }),
  defineChip({
    name: "74244",
    title: "Octal buffer, three-state",
    family: LS_BUS,
    milliamps: [17, 27],
    pinout: "/1G 1A1 >2Y4 1A2 >2Y3 1A3 >2Y2 1A4 >2Y1 GND 2A1 >1Y4 2A2 >1Y3 2A3 >1Y2 2A4 >1Y1 /2G VCC",
    wire({ bus, mask }) {
      const [a1, y1, a2, y2] = ["1A#", "1Y#", "2A#", "2Y#"].map((form) => bus(numbered(form, 1, 4)));
      const [off1, off2] = ["/1G", "/2G"].map(mask);
      return (inputs, chip) => {
        chip.driven = (inputs & off1 ? 0 : y1.mask) | (inputs & off2 ? 0 : y2.mask);
        return y1.write(a1.read(inputs)) | y2.write(a2.read(inputs));
      };
    },
  }),
  defineChip({
    name: "74245",
    title: "Octal bus transceiver",
    family: LS_BUS,
    milliamps: [48, 62],
    pinout: "DIR =A1 =A2 =A3 =A4 =A5 =A6 =A7 =A8 GND =B8 =B7 =B6 =B5 =B4 =B3 =B2 =B1 /OE VCC",
    wire({ bus, mask }) {
      const [a, b] = ["A#", "B#"].map((form) => bus(numbered(form, 1, 8)));
      const [towardsB, off] = ["DIR", "/OE"].map(mask);
      return (inputs, chip) => {
        const from = inputs & towardsB ? a : b;
        const to = inputs & towardsB ? b : a;
        chip.driven = inputs & off ? 0 : to.mask;
        return to.write(from.read(inputs));
      };
    },
  }),
  defineChip({
    name: "74283",
    title: "4-bit adder",
    family: TTL,
    milliamps: [56, 66],
    pinout: ">S2 B2 A2 >S1 A1 B1 C0 GND >C4 >S4 B4 A4 >S3 A3 B3 VCC",
    wire({ bus }) {
      const [a, b, carry, sum] = ["A1 A2 A3 A4", "B1 B2 B3 B4", "C0", "S1 S2 S3 S4 C4"].map(bus);
      return (inputs) => sum.write(a.read(inputs) + b.read(inputs) + carry.read(inputs));
    },
  }),
];
