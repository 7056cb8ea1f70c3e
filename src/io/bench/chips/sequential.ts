/** Flip-flops, counters and registers. All hold zero when power comes. */
import { type Chip, defineChip, type Logic, numbered, type Pinout, rose } from "./chip.ts";
import { LS_BUS, TTL } from "./families.ts";

function flipFlop({ mask }: Pinout, half: number): Logic {
  const names = [`/${half}CLR`, `${half}D`, `${half}CLK`, `/${half}PRE`, `${half}Q`, `/${half}Q`];
  const [clear, data, clock, preset, q, notQ] = names.map(mask);
  return (inputs, chip) => {
    if (!(inputs & clear)) chip.word &= ~q;
    else if (!(inputs & preset)) chip.word |= q;
    else if (rose(clock, inputs, chip)) chip.word = inputs & data ? chip.word | q : chip.word & ~q;
    // Preset and clear together force both outputs high.
    if (!(inputs & (clear | preset))) return q | notQ;
    return chip.word & q ? q : notQ;
  };
}

function counter(name: string, title: string, clearsAtOnce: boolean): Chip {
  return defineChip({
    name,
    title,
    family: TTL,
    milliamps: [59, 63],
    pinout: "/CLR CLK A B C D ENP GND /LOAD ENT >QD >QC >QB >QA >RCO VCC",
    wire({ bus, mask }) {
      const [data, q] = ["A B C D", "QA QB QC QD"].map(bus);
      const [clear, clock, load, enp, ent, carry] = ["/CLR", "CLK", "/LOAD", "ENP", "ENT", "RCO"].map(mask);
      return (inputs, chip) => {
        const clocked = rose(clock, inputs, chip);
        if (!(inputs & clear) && (clearsAtOnce || clocked)) chip.word = 0;
        else if (clocked && !(inputs & load)) chip.word = data.read(inputs);
        else if (clocked && inputs & enp && inputs & ent) chip.word = (chip.word + 1) & 15;
        return q.write(chip.word) | (chip.word === 15 && inputs & ent ? carry : 0);
      };
    },
  });
}

function octalRegister(name: string, title: string, clockName: "LE" | "CLK"): Chip {
  return defineChip({
    name,
    title,
    family: LS_BUS,
    milliamps: [24, 27],
    pinout: `/OE >1Q 1D 2D >2Q >3Q 3D 4D >4Q GND ${clockName} >5Q 5D 6D >6Q >7Q 7D 8D >8Q VCC`,
    wire({ bus, mask }) {
      const [data, q] = ["#D", "#Q"].map((form) => bus(numbered(form, 1, 8)));
      const [off, clock] = ["/OE", clockName].map(mask);
      return (inputs, chip) => {
        if (clockName === "LE" ? inputs & clock : rose(clock, inputs, chip)) chip.word = data.read(inputs);
        if (inputs & off) chip.driven = 0;
        return q.write(chip.word);
      };
    },
  });
}

export const SEQUENTIAL: readonly Chip[] = [
  defineChip({
    name: "7474",
    title: "Dual D flip-flop",
    family: TTL,
    milliamps: [17, 17],
    pinout: "/1CLR 1D 1CLK /1PRE >1Q >/1Q GND >/2Q >2Q /2PRE 2CLK 2D /2CLR VCC",
    wire(pins) {
      const [first, second] = [flipFlop(pins, 1), flipFlop(pins, 2)];
      return (inputs, chip, now) => first(inputs, chip, now) | second(inputs, chip, now);
    },
  }),
  counter("74161", "4-bit counter, direct clear", true),
  counter("74163", "4-bit counter, clocked clear", false),
  defineChip({
    name: "74164",
    title: "8-bit shift register",
    family: TTL,
    milliamps: [37, 37],
    pinout: "A B >QA >QB >QC >QD GND CLK /CLR >QE >QF >QG >QH VCC",
    wire({ bus, mask }) {
      const q = bus("QA QB QC QD QE QF QG QH");
      const [serial, clock, clear] = ["A B", "CLK", "/CLR"].map(mask);
      return (inputs, chip) => {
        if (!(inputs & clear)) chip.word = 0;
        else if (rose(clock, inputs, chip))
          chip.word = ((chip.word << 1) | Number((inputs & serial) === serial)) & 0xff;
        return q.write(chip.word);
      };
    },
  }),
  defineChip({
    name: "74175",
    title: "Quad D flip-flop",
    family: TTL,
    milliamps: [30, 30],
    pinout: "/CLR >1Q >/1Q 1D 2D >/2Q >2Q GND CLK >3Q >/3Q 3D 4D >/4Q >4Q VCC",
    wire({ bus, mask }) {
      const [data, q, notQ] = ["#D", "#Q", "/#Q"].map((form) => bus(numbered(form, 1, 4)));
      const [clear, clock] = ["/CLR", "CLK"].map(mask);
      return (inputs, chip) => {
        if (!(inputs & clear)) chip.word = 0;
        else if (rose(clock, inputs, chip)) chip.word = data.read(inputs);
        return q.write(chip.word) | notQ.write(~chip.word);
      };
    },
  }),
  octalRegister("74373", "Octal latch, three-state", "LE"),
  octalRegister("74374", "Octal D flip-flop, three-state", "CLK"),
];
