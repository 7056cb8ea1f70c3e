/** A word as PAL would spell it. */
import { octal } from "../../core/numbers.ts";
import { transferOf } from "./bus.ts";
import { eaeOperation, SWAB, SWBA } from "./eae.ts";
import {
  CLA,
  directAddress,
  GROUP_1,
  GROUP_2,
  GROUP_3,
  INDIRECT,
  IOT,
  operateGroup,
} from "./instructions.ts";
import { type Hardware, WORD } from "./state.ts";

const OPCODE_NAMES = ["AND", "TAD", "ISZ", "DCA", "JMS", "JMP", "IOT", "OPR"] as const;
const ROTATES = ["", "BSW", "RAL", "RTL", "RAR", "RTR", "RAL RAR", "RTL RTR"];
const COMBINATIONS = new Map([
  [0o7041, "CIA"],
  [0o7120, "STL"],
  [0o7204, "GLK"],
  [0o7240, "STA"],
  [0o7521, "SWP"],
  [0o7604, "LAS"],
  [0o7621, "CAM"],
  [SWAB, "SWAB"],
  [SWBA, "SWBA"],
]);

/** `address` has 15 bits. `labelAt` names an address, where the program has a label for it. `hardware` tells which disk is fitted. */
export function disassemble(
  word: number,
  address: number,
  modeB: boolean,
  labelAt: (address: number) => string | undefined = () => undefined,
  hardware?: Hardware,
): string {
  const opcode = word >> 9;
  if (opcode === IOT) return transferOf(word, hardware)?.mnemonic ?? `IOT ${octal(word & 0o777, 3)}`;
  if (opcode > IOT)
    return COMBINATIONS.get(word) ?? (microinstructions(word, modeB).filter(Boolean).join(" ") || "NOP");
  const target = directAddress(word, address & WORD);
  const name = labelAt((address & ~WORD) | target) ?? octal(target, 4);
  return `${OPCODE_NAMES[opcode]}${word & INDIRECT ? " I" : ""} ${name}`;
}

function microinstructions(word: number, modeB: boolean): string[] {
  const named = (bit: number, name: string): string => (word & bit ? name : "");
  const cla = named(CLA, "CLA");
  if (operateGroup(word) === 1) {
    const { CLL, CMA, CML, IAC, ROTATE } = GROUP_1;
    const rotate = ROTATES[(word & ROTATE) >> 1];
    return [cla, named(CLL, "CLL"), named(CMA, "CMA"), named(CML, "CML"), named(IAC, "IAC"), rotate];
  }
  if (operateGroup(word) === 2) {
    const { SMA, SZA, SNL, REVERSE, OSR, HLT } = GROUP_2;
    const [minus, zero, link] = word & REVERSE ? ["SPA", "SNA", "SZL"] : ["SMA", "SZA", "SNL"];
    const always = word & (SMA | SZA | SNL) ? "" : named(REVERSE, "SKP");
    return [
      named(SMA, minus),
      named(SZA, zero),
      named(SNL, link),
      always,
      cla,
      named(OSR, "OSR"),
      named(HLT, "HLT"),
    ];
  }
  const { MQA, MQL, SCA } = GROUP_3;
  const { mnemonic } = eaeOperation(word, modeB);
  if (mnemonic === "DPIC" || mnemonic === "DCM") return [cla, mnemonic];
  return [cla, named(MQA, "MQA"), named(MQL, "MQL"), modeB ? "" : named(SCA, "SCA"), mnemonic];
}
