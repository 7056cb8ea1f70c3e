/**
 * Runs the code that has no translation: an interpreter that keeps the registers where translated code does.
 *
 * It is generated, like a region, so that its constants are numbers in the text. It uses the names that
 * templates.ts lists, and `w` for the instruction, `f` and `b` for the first addresses of the instruction field and
 * its buffer, `i` for the inhibit between a CIF and its jump, and `h` for the countdowns.
 */
import { CDF, CIF, RDF, RIF } from "../devices/memory-extension.ts";
import {
  AND,
  CLA,
  CURRENT_PAGE,
  DCA,
  FAST_CYCLE,
  GROUP_1,
  GROUP_2,
  GROUP_3,
  IOT,
  ISZ,
  JMP,
  JMS,
  OPR,
  SLOW_CYCLE,
  TAD,
} from "../instructions.ts";
import { rotated } from "../operate.ts";
import { DECLINED, type Runner, type Shared, SLOT, TICK } from "./shared.ts";

const [FAST, SLOW] = [FAST_CYCLE / TICK, SLOW_CYCLE / TICK];

const DECLINE = `{p+=${DECLINED};break out;}`;
const NEXT = "p=p+1&4095;n=n-1|0;continue;";
const ARRIVE = "f=b;i=0;n=n-1|0;v=h[f|p];if(v===0)break out;h[f|p]=v-1;continue;";
const DONE = `t=t+${FAST}|0;${NEXT}`;

const has = (bits: number): string => `(w&${bits})!==0`;
/** `value` if the instruction has that bit and otherwise 0, without a branch for the host to mispredict. */
const when = (bit: number, value: number): string => `(w<<${Math.clz32(bit)}>>31&${value})`;

/** What each memory reference does with the address `x`. */
const ACCESSES: readonly (readonly [opcode: number, code: string])[] = [
  [AND, `a&=m[x]|4096;${NEXT}`],
  [TAD, `a=a+m[x]&8191;${NEXT}`],
  [ISZ, `m[x]=v=m[x]+1&4095;if(v===0)p=p+1|0;${NEXT}`],
  [DCA, `m[x]=a&4095;a&=4096;${NEXT}`],
  [JMS, `m[x]=p+1&4095;p=x+1&4095;${ARRIVE}`],
  [JMP, `p=x&4095;${ARRIVE}`],
];

/** The direct case and the indirect one. */
function memoryReference(opcode: number, access: string): string {
  const ticks = opcode === JMP ? FAST : FAST + SLOW;
  const [near, far] = opcode >= JMS ? ["b", "b"] : ["f", "d"];
  const guard = opcode >= ISZ && opcode <= JMS ? `if(k[x]!==0)${DECLINE}` : "";
  const direct = `w&127|p&${when(CURRENT_PAGE, 0o7600)}`;
  return `
    case ${2 * opcode}:x=${near}|${direct};${guard}t=t+${ticks}|0;${access}
    case ${2 * opcode + 1}:
      y=f|${direct};
      if((y&4088)!==8){x=${far}|m[y];${guard}t=t+${ticks + FAST}|0;}
      else{v=m[y]+1&4095;x=${far}|v;${guard}if(k[y]!==0)${DECLINE}m[y]=v;t=t+${ticks + SLOW}|0;}
      ${access}`;
}

const FIELD_TRANSFER = `
  v=(w&56)<<9;
  if((w&${0o7704})===${CDF & CIF}&&${has(CDF ^ CIF)}&&v<r[${SLOT.TOP}]){
    if((w&${CDF})===${CDF})d=v;
    if((w&${CIF})===${CIF}){b=v;i=1;}
  }
  else if(w===${RDF})a|=d>>9;
  else if(w===${RIF})a|=f>>9;
  else${DECLINE}
  ${DONE}`;

const OPERATE_1 = `
  a&=~(${when(CLA, 4095)}|${when(GROUP_1.CLL, 4096)});
  a=(a^${when(GROUP_1.CMA, 4095)}^${when(GROUP_1.CML, 4096)})+(w&${GROUP_1.IAC})&8191;
  if(${has(GROUP_1.ROTATE)})a=rotated(a,w,p);
  ${DONE}`;

const OPERATE_2 = `
  if(${has(GROUP_2.HLT)})${DECLINE}
  v=w&(a>>5&${GROUP_2.SMA}|(a&4095)-1>>31&${GROUP_2.SZA}|a>>8&${GROUP_2.SNL});
  if((v!==0)!==(${has(GROUP_2.REVERSE)}))p=p+1|0;
  a&=~${when(CLA, 4095)};
  if(${has(GROUP_2.OSR)})a|=r[${SLOT.SR}];
  ${DONE}`;

const OPERATE_3 = `
  if(${has(GROUP_3.SCA | GROUP_3.CODE)})${DECLINE}
  v=r[${SLOT.MQ}];
  a&=~${when(CLA, 4095)};
  if(${has(GROUP_3.MQL)}){r[${SLOT.MQ}]=a&4095;a&=4096;}
  if(${has(GROUP_3.MQA)})a|=v;
  ${DONE}`;

const SOURCE = `"use strict";return function stepper(m,p){
  let a=r[${SLOT.AC}],d=r[${SLOT.DF}],n=r[${SLOT.COUNT}],t=r[${SLOT.TIME}],x=0,y=0,v=0;
  let f=r[${SLOT.IF}],i=r[${SLOT.INHIBIT}],b=r[${SLOT.IB}];
  if(i===0)b=f;
  out:while(n>0){
    const w=m[f|p];
    switch(w>>8){
      ${ACCESSES.map(([opcode, access]) => memoryReference(opcode, access)).join("")}
      case ${2 * IOT}:case ${2 * IOT + 1}:${FIELD_TRANSFER}
      case ${2 * OPR}:${OPERATE_1}
      default:if((w&1)===0){${OPERATE_2}}${OPERATE_3}
    }
  }
  r[${SLOT.AC}]=a;r[${SLOT.DF}]=d;r[${SLOT.COUNT}]=n;r[${SLOT.TIME}]=t;
  r[${SLOT.IF}]=f;r[${SLOT.INHIBIT}]=i;r[${SLOT.IB}]=b;
  return p;}`;

/**
 * It stops when the count is spent, and after a jump to an address whose countdown is 0. It declines devices, HLT,
 * the EAE and a write to a translated word.
 */
export function buildStepper({ slots, translated, countdowns }: Shared): Runner {
  return new Function("r", "k", "h", "rotated", SOURCE)(slots, translated, countdowns, rotated);
}
