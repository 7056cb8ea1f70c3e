/**
 * JavaScript for single instructions. Only numbers go into these templates.
 *
 * In translated code `m` is core, `a` the link and AC, `q` the MQ, `d` the data field's first address, `k` the
 * marks on words that are translated, `x` and `v` scratch, `n` the instructions left and `t` the time used. `r` is
 * the slots.
 */
import { CDF, CIF, RDF, RIF } from "../devices/memory-extension.ts";
import {
  AND,
  CLA,
  DCA,
  directAddress,
  GROUP_1,
  GROUP_2,
  INDIRECT,
  IOT,
  ISZ,
  isAutoIndex,
  JMP,
  JMS,
  OPR,
  operateGroup,
  TAD,
} from "../instructions.ts";
import { WORD } from "../state.ts";
import { group3 } from "./eae-templates.ts";
import { SLOT, type Template } from "./shared.ts";

/** The opcode, and the bit that makes it indirect or another group. */
const KIND = 0o7400;

/** What a region never does: devices, HLT, and a CIF that is no far jump. */
export function isTranslatable(word: number): boolean {
  if (word >> 9 === IOT) return (word & 0o7707) === CDF || word === RDF || word === RIF;
  return word >> 9 < IOT || operateGroup(word) !== 2 || (word & GROUP_2.HLT) === 0;
}

/** A CIF straight before a JMP or a JMS. Nothing can come between them, so they are translated as one. */
export function isFarJump(word: number, next: number): boolean {
  return (word & 0o7706) === CIF && (next >> 9 === JMP || next >> 9 === JMS);
}

/** `decline` leaves the instruction, not yet begun, to the stepper or the interpreter. `field` is the field's first address. */
export function templateOf(word: number, field: number, location: number, decline: string): Template {
  if (word >> 9 < IOT) return memoryReference(word, field, location, decline);
  if (word >> 9 === IOT) return { code: fieldTransfer(word, field, decline) };
  if (operateGroup(word) === 3) return group3(word, field, location, decline);
  return operateGroup(word) === 1 ? { code: group1(word, location) } : group2(word);
}

function fieldTransfer(word: number, field: number, decline: string): string {
  if (word === RDF) return "a|=d>>9;";
  if (word === RIF) return `a|=${field >> 9};`;
  const first = (word & 0o70) << 9;
  return `if(${first}>=top){${decline}}d=${first};`;
}

/** A word that the program changes mostly keeps its kind: only an address or some microinstructions differ. */
export function keepsItsKind(word: number, location: number): boolean {
  if (word >> 9 >= IOT) return word >> 9 === OPR && operateGroup(word) === 1;
  return (word & INDIRECT) === 0 || !isAutoIndex(directAddress(word, location));
}

/** For a changing word that is of such a kind now. It is declined if it has become anything else. */
export function templateOfKind(word: number, field: number, location: number, decline: string): Template {
  const fetch = `v=m[${field | location}];if((v&${KIND})!==${word & KIND}){${decline}}`;
  const opcode = word >> 9;
  if (opcode === OPR) return { code: `${fetch}a=group1Result(a,v,${location});` };
  const address = `x=(v&128?${field | (location & 0o7600)}:${field})|v&127;`;
  const defer = word & INDIRECT ? `if((x&4088)===8){${decline}}x=${opcode >= JMS ? field : "d"}|m[x];` : "";
  const code = `${fetch}${address}${defer}${opcode >= ISZ && opcode <= JMS ? `if(k[x]){${decline}}` : ""}`;
  if (opcode === JMP) return { code, target: "x&4095" };
  if (opcode === JMS) return { code: `${code}m[x]=${(location + 1) & WORD};`, target: "x+1&4095" };
  const access = operand(opcode, "x");
  return { ...access, code: code + access.code };
}

/** The code of a far jump, whose JMP or JMS is at `location`. It leaves the target in `p`. */
export function farJump(
  cif: number,
  jump: number,
  field: number,
  location: number,
  decline: string,
): Template {
  const far = (cif & 0o70) << 9;
  const direct = directAddress(jump, location);
  const pointer = `m[${field | direct}]`;
  const indexes = (jump & INDIRECT) !== 0 && isAutoIndex(direct);
  const address = jump & INDIRECT ? `${pointer}${indexes ? "+1&4095" : ""}` : direct;
  const calls = jump >> 9 === JMS;
  const code = [
    `x=${address};if(${far}>=top${calls ? `||k[${far}|x]` : ""}){${decline}}`,
    indexes ? `${pointer}=x;` : "",
    (cif & CDF) === CDF ? `d=${far};` : "",
    calls ? `m[${far}|x]=${(location + 1) & WORD};p=x+1&4095;` : "p=x;",
    `r[${SLOT.IF}]=${far};`,
  ];
  return { code: code.join(""), writes: indexes ? field | direct : undefined };
}

function memoryReference(word: number, field: number, location: number, decline: string): Template {
  const opcode = word >> 9;
  const direct = directAddress(word, location);
  const back = (location + 1) & WORD;
  if ((word & INDIRECT) === 0) {
    const writes = opcode >= ISZ && opcode <= JMS ? field | direct : undefined;
    if (opcode === JMP) return { code: "", target: direct };
    if (opcode === JMS) return { code: `m[${field | direct}]=${back};`, target: (direct + 1) & WORD, writes };
    return { ...operand(opcode, `${field | direct}`), writes };
  }
  const pointer = `m[${field | direct}]`;
  const indexes = isAutoIndex(direct);
  const writes = indexes ? field | direct : undefined;
  const base = opcode >= JMS ? field : "d";
  const guard = opcode >= ISZ && opcode <= JMS ? `if(k[${base}|x]){${decline}}` : "";
  const code = indexes ? `x=${pointer}+1&4095;${guard}${pointer}=x;` : `x=${pointer};${guard}`;
  if (opcode === JMP) return { code, target: "x", writes };
  if (opcode === JMS) return { code: `${code}m[${field}|x]=${back};`, target: "x+1&4095", writes };
  const access = operand(opcode, "d|x");
  return { ...access, code: code + access.code, writes };
}

function operand(opcode: number, address: string): Template {
  if (opcode === AND) return { code: `a&=m[${address}]|4096;` };
  if (opcode === TAD) return { code: `a=a+m[${address}]&8191;` };
  if (opcode === DCA) return { code: `m[${address}]=a&4095;a&=4096;` };
  return { code: `m[${address}]=v=m[${address}]+1&4095;`, skips: "v===0" };
}

function group1(word: number, location: number): string {
  const kept = (word & CLA ? 0 : WORD) | (word & GROUP_1.CLL ? 0 : 0o10000);
  const flipped = (word & GROUP_1.CMA ? WORD : 0) | (word & GROUP_1.CML ? 0o10000 : 0);
  const rotations = [
    "",
    "a=a&4096|(a&63)<<6|a>>6&63;",
    "a=(a<<1|a>>12)&8191;",
    "a=(a<<2|a>>11)&8191;",
    "a=(a>>1|a<<12)&8191;",
    "a=(a>>2|a<<11)&8191;",
    `a&=${0o10000 | word};`,
    `a=a&4096|${(location & 0o7600) | (word & 0o177)};`,
  ];
  return [
    kept === 0o17777 ? "" : `a&=${kept};`,
    flipped === 0 ? "" : `a^=${flipped};`,
    word & GROUP_1.IAC ? "a=a+1&8191;" : "",
    rotations[(word & GROUP_1.ROTATE) >> 1],
  ].join("");
}

function group2(word: number): Template {
  const tests = [
    word & GROUP_2.SMA ? "(v&2048)!==0" : "",
    word & GROUP_2.SZA ? "(v&4095)===0" : "",
    word & GROUP_2.SNL ? "v>4095" : "",
  ];
  const holds = tests.filter(Boolean).join("||") || "false";
  return {
    code: `v=a;${word & CLA ? "a&=4096;" : ""}${word & GROUP_2.OSR ? `a|=r[${SLOT.SR}];` : ""}`,
    skips: word & GROUP_2.REVERSE ? `!(${holds})` : holds,
  };
}
