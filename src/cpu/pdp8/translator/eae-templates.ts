/** JavaScript for operate group 3. It follows eae.ts, and uses the names that templates.ts lists. */
import { eaeOperation, MULTIPLY_TIME, SHIFT_TIME, SWAB, SWBA } from "../eae.ts";
import { CLA, FAST_CYCLE, GROUP_3, isAutoIndex, OPR, operateGroup, SLOW_CYCLE } from "../instructions.ts";
import { WORD } from "../state.ts";
import { SLOT, type Template, TICK } from "./shared.ts";

/** An EAE instruction may take as long as four others, so it uses up this much more of the count. */
export const EAE_SURCHARGE = 3;

const [SC, GT, MODE_B] = [SLOT.SC, SLOT.GT, SLOT.MODE_B].map((slot) => `r[${slot}]`);
const [FAST, SLOW, SHIFT, MULTIPLY] = [FAST_CYCLE, SLOW_CYCLE, SHIFT_TIME, MULTIPLY_TIME].map(
  (time) => time / TICK,
);

const DOUBLE = "((a&4095)<<12|q)";
const SWAPPED = "(q<<12|a&4095)";
/** The address after `x`, within its field. */
const FOLLOWING = "d|x+1&4095";

const spend = (ticks: number | string): string => `t=t+${ticks}|0;`;
/** Sets the link, AC and MQ from the low 25 bits. */
const setSum = (value: string): string => `v=${value};a=v>>12&8191;q=v&4095;`;

interface Operation {
  /** `next` is the word after the instruction. */
  code(next: string): string;
  readonly takesWord?: boolean;
  readonly skips?: string;
}

const withWord = (code: Operation["code"]): Operation => ({ code, takesWord: true });
const operand = (next: string): string => `x=${next};if(${MODE_B})x=m[d|x];`;
const multiplyTime = spend(`${MULTIPLY}+${MODE_B}*${FAST}`);

function shift(code: string): Operation {
  return withWord(
    (next) => `x=(${next}&31)+1-${MODE_B};${SC}=${MODE_B}*31;${code}${spend(`${SLOW}+x*${SHIFT}`)}`,
  );
}

function shiftRight(value: string): Operation {
  return shift(`v=${value};if(${MODE_B}&&x>0)${GT}=v>>x-1&1;${setSum("v>>(x>31?31:x)")}`);
}

const NORMALIZE = `
  v=a<<12|q;
  for(x=0;(v&4194303)!==0&&((v>>23^v>>22)&1)===0;x++)v<<=1;
  ${setSum("v")}${SC}=x;
  if(${MODE_B}&&${DOUBLE}===8388608)a&=4096;
  ${spend(`(x+1)*${SHIFT}`)}`;

const DIVIDE = `
  if((a&4095)>=x){a|=4096;q=q<<1&4095|1;${SC}=0;${spend(SLOW)}}
  else{v=${DOUBLE};q=v/x|0;a=v-q*x|0;${SC}=13;${multiplyTime}}`;

/** By their names in mode B. */
const OPERATIONS: Readonly<Record<string, Operation>> = {
  "": { code: () => "" },
  ACS: { code: () => `${SC}=a&31;a&=4096;` },
  MUY: withWord((next) => `${operand(next)}${setSum("q*x+(a&4095)")}${SC}=12;${multiplyTime}`),
  DVI: withWord((next) => operand(next) + DIVIDE),
  NMI: { code: () => NORMALIZE },
  SHL: shift(setSum("x>25?0:(a<<12|q)<<x")),
  ASR: shiftRight(`${DOUBLE}<<8>>8`),
  LSR: shiftRight(DOUBLE),
  SCA: { code: () => `a|=${SC};` },
  DAD: withWord(
    (next) => `x=${next};${setSum(`${DOUBLE}+(m[${FOLLOWING}]<<12|m[d|x])`)}${spend(FAST + 2 * SLOW)}`,
  ),
  DST: withWord((next) => `x=${next};m[d|x]=q;m[${FOLLOWING}]=a&4095;${spend(FAST + 2 * SLOW)}`),
  DPSZ: { code: () => "", skips: `${DOUBLE}===0` },
  DPIC: { code: () => setSum(`${SWAPPED}+1`) + spend(2 * SHIFT) },
  DCM: { code: () => setSum(`16777216-${SWAPPED}`) + spend(2 * SHIFT) },
  SAM: { code: () => `x=a&4095;${GT}=q<<20>=x<<20?1:0;a=(q>=x?4096:0)|q-x&4095;` },
};

export function usesEae(word: number): boolean {
  return word >> 9 === OPR && operateGroup(word) === 3 && (word & (GROUP_3.SCA | GROUP_3.CODE)) !== 0;
}

/** `decline` leaves the instruction, not yet begun, to the interpreter. */
export function group3(word: number, field: number, location: number, decline: string): Template {
  const transfers = [
    word & CLA ? "a&=4096;" : "",
    word & GROUP_3.MQL ? "q=a&4095;a&=4096;" : "",
    word & GROUP_3.MQA ? "a|=v;" : "",
  ];
  const first = `v=q;${transfers.join("")}`;
  if (word === SWAB) return { code: `${first}${MODE_B}=1;` };
  if (word === SWBA) return { code: `${MODE_B}=${GT}=0;` };
  if (!usesEae(word)) return { code: first };
  const after = (location + 1) & WORD;
  // An operand's address in an auto-index register would be written.
  if (isAutoIndex(after)) return { code: decline, target: "p" };
  const { mnemonic } = eaeOperation(word, true);
  const { code, takesWord, skips } = OPERATIONS[mnemonic];
  const next = `m[${field | after}]`;
  const guards = [
    mnemonic === "SCA" || mnemonic === eaeOperation(word, false).mnemonic ? "" : `if(!${MODE_B}){${decline}}`,
    mnemonic === "DST" ? `x=${next};if(k[d|x]||k[${FOLLOWING}]){${decline}}` : "",
  ];
  const surcharge = `n=n-${EAE_SURCHARGE}|0;r[${SLOT.SURCHARGE}]+=${EAE_SURCHARGE};`;
  return { code: guards.join("") + first + code(next) + surcharge, takesWord, skips };
}
