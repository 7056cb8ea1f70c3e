/**
 * The instructions, as WebAssembly. This reads as an interpreter, and given a word that is not known it writes one.
 * Given a known word, the decoding is done at once and only that word's work is written.
 */
import { ADDRESS_MASK, ENTRY_SHIFT, FURTHEST_RETURN, MOST_FRAMES, REACH } from "../call-stack.ts";
import { CDF, CIF, RDF, RIF } from "../devices/memory-extension.ts";
import { CLA, CURRENT_PAGE, FAST_CYCLE, GROUP_1, GROUP_2, INDIRECT, SLOW_CYCLE } from "../instructions.ts";
import { WORD } from "../state.ts";
import { group3 } from "./eae.ts";
import { declineIfMarked, FIELD, fieldOf, isAutoIndex, LINK, LINK_AND_AC, spend, within } from "./parts.ts";
import {
  AC,
  ADDRESS,
  callsFrom,
  core,
  DEPTH,
  DF,
  FRAME,
  frames,
  IB,
  INHIBIT,
  POINTER,
  RESULT,
  SITE_MASK,
  type Site,
  SLOT,
  slot,
} from "./storage.ts";
import {
  add,
  and,
  below,
  branchIf,
  type Code,
  choose,
  either,
  equal,
  left,
  less,
  loop,
  not,
  or,
  right,
  subtract,
  unequal,
  type Value,
  type Variable,
  when,
  xor,
} from "./wasm.ts";

export function instruction(site: Site): Code {
  const reference = (access: Access) => () =>
    choose(right(and(site.word, INDIRECT), 8), [() => direct(site, access), () => indirect(site, access)]);
  return choose(right(site.word, 9), [
    ...ACCESSES.map(reference),
    () => fieldTransfer(site),
    () =>
      choose(either(and(site.word, 0o400), add(and(site.word, 1), 1), 0), [
        () => group1(site),
        () => group2(site),
        () => group3(site),
      ]),
  ]);
}

interface Access {
  readonly jumps?: boolean;
  /** Declines what it cannot do. It changes no register. */
  check?(site: Site, address: Value, pointer?: Value): Code;
  run(site: Site, address: Value): Code;
  readonly time: number;
}

const incremented = (address: Value): Value => and(add(core(address).value, 1), WORD);
const returnAddress = ({ address }: Site): Value => and(add(address, 1), WORD);
const frameOf = (site: Site, entry: Value): Value => or(left(entry, ENTRY_SHIFT), site.address);

const callsOf = (site: Value): Variable => callsFrom(and(site, SITE_MASK));

/** AND, TAD, ISZ, DCA, JMS and JMP. */
const ACCESSES: readonly Access[] = [
  { time: SLOW_CYCLE, run: (site, at) => [AC.set(and(AC.value, or(core(at).value, LINK))), site.onward(1)] },
  {
    time: SLOW_CYCLE,
    run: (site, at) => [AC.set(and(add(AC.value, core(at).value), LINK_AND_AC)), site.onward(1)],
  },
  {
    time: SLOW_CYCLE,
    check: (site, at) => declineIfMarked(site, at),
    run: (site, at) => [
      RESULT.set(incremented(at)),
      core(at).set(RESULT.value),
      when(not(RESULT.value), site.onward(2)),
      site.onward(1),
    ],
  },
  {
    time: SLOW_CYCLE,
    check: (site, at) => declineIfMarked(site, at, and(AC.value, WORD)),
    run: (site, at) => [core(at).set(and(AC.value, WORD)), AC.set(and(AC.value, LINK)), site.onward(1)],
  },
  {
    time: SLOW_CYCLE,
    jumps: true,
    check: (site, at) => [
      declineIfMarked(site, at, returnAddress(site)),
      when(or(less(MOST_FRAMES - 1, DEPTH.value), not(at)), site.decline),
      when(
        callsOf(site.address).value,
        declineForAnyFrame(site, (frame) => equal(frame, frameOf(site, at))),
      ),
    ],
    run: (site, at) => [
      core(at).set(returnAddress(site)),
      frames(DEPTH.value).set(frameOf(site, at)),
      DEPTH.set(add(DEPTH.value, 1)),
      callsOf(site.address).set(add(callsOf(site.address).value, 1)),
      site.jump(within(at, 1)),
    ],
  },
  {
    time: 0,
    jumps: true,
    check: (site, at, pointer) => (pointer === undefined ? [] : leaveRoutine(site, pointer, at)),
    run: (site, at) => site.jump(at),
  },
];

/** Calls and returns that are out of the ordinary are for call-stack.ts to judge. Only the interpreter looks for them. */
function declineForAnyFrame(site: Site, concerns: (frame: Value) => Value): Code {
  if (typeof site.address === "number") return site.decline;
  return when(DEPTH.value, [
    FRAME.set(DEPTH.value),
    loop(
      "frames",
      FRAME.set(subtract(FRAME.value, 1)),
      when(concerns(frames(FRAME.value).value), site.decline),
      branchIf(and(less(0, FRAME.value), less(subtract(DEPTH.value, REACH), FRAME.value)), "frames"),
    ),
  ]);
}

/** The last check of an indirect JMP, so it may take the frame off. */
function leaveRoutine(site: Site, pointer: Value, target: Value): Code {
  const isEntry = (frame: Value): Value => equal(right(frame, ENTRY_SHIFT), pointer);
  const landsNear = (frame: Value): Value =>
    below(subtract(target, and(frame, ADDRESS_MASK)), FURTHEST_RETURN + 1);
  return [
    FRAME.set(subtract(DEPTH.value, 1)),
    RESULT.set(frames(and(FRAME.value, MOST_FRAMES - 1)).value),
    when(
      and(less(slot(SLOT.FLOOR).value, FRAME.value), isEntry(RESULT.value)),
      [DEPTH.set(FRAME.value), callsOf(RESULT.value).set(subtract(callsOf(RESULT.value).value, 1))],
      declineForAnyFrame(site, (frame) => or(isEntry(frame), landsNear(frame))),
    ),
  ];
}

function directAddress({ word, address }: Site): Value {
  return or(either(and(word, CURRENT_PAGE), and(address, 0o7600), 0), and(word, 0o177));
}

/** Known code is not entered between a CIF and its jump, so there the buffer is the instruction field. */
function jumpField({ address }: Site): Value {
  return typeof address === "number" ? fieldOf(address) : IB.value;
}

/** A value that is not known is worked out once, into the variable. */
function kept(variable: Variable, value: Value): [Code, Value] {
  return typeof value === "number" ? [[], value] : [variable.set(value), variable.value];
}

function direct(site: Site, { jumps, check, run, time }: Access): Code {
  const [find, address] = kept(
    ADDRESS,
    or(directAddress(site), jumps ? jumpField(site) : fieldOf(site.address)),
  );
  return [find, check?.(site, address) ?? [], spend(FAST_CYCLE + time), run(site, address)];
}

function indirect(site: Site, { jumps, check, run, time }: Access): Code {
  const [find, pointer] = kept(POINTER, or(directAddress(site), fieldOf(site.address)));
  const indexes = isAutoIndex(pointer);
  const location = either(indexes, incremented(pointer), core(pointer).value);
  return [
    find,
    ADDRESS.set(or(location, jumps ? jumpField(site) : DF.value)),
    when(indexes, declineIfMarked(site, pointer)),
    check?.(site, ADDRESS.value, pointer) ?? [],
    when(
      indexes,
      [core(pointer).set(and(ADDRESS.value, WORD)), spend(FAST_CYCLE + SLOW_CYCLE + time)],
      spend(2 * FAST_CYCLE + time),
    ),
    run(site, ADDRESS.value),
  ];
}

/** CDF, CIF, RDF and RIF. Other IOTs are declined, and so is a field that is not fitted. */
function fieldTransfer(site: Site): Code {
  const { word, decline } = site;
  const field = left(and(word, 0o70), 9);
  const has = (iot: number): Value => equal(and(word, iot), iot);
  const reads = (bits: Value): Code => [
    AC.set(or(AC.value, right(bits, 9))),
    spend(FAST_CYCLE),
    site.onward(1),
  ];
  return [
    when(slot(SLOT.USER).value, decline),
    when(equal(word, RDF), reads(DF.value)),
    when(equal(word, RIF), reads(and(site.address, FIELD))),
    when(unequal(and(word, 0o7704), CDF & CIF), decline, [
      when(not(less(field, slot(SLOT.TOP).value)), decline),
      when(has(CDF), DF.set(field)),
      spend(FAST_CYCLE),
      when(has(CIF), [IB.set(field), INHIBIT.set(-1), site.resume(within(site.address, 1))]),
      site.onward(1),
    ]),
  ];
}

function group1(site: Site): Code {
  const { word, address } = site;
  const bits = (ofAc: number, ofLink: number): Value =>
    or(either(and(word, ofAc), WORD, 0), either(and(word, ofLink), LINK, 0));
  const both = AC.value;
  const rotated = (places: number) => () =>
    AC.set(and(or(left(both, places), right(both, 13 - places)), LINK_AND_AC));
  return [
    AC.set(xor(and(both, xor(bits(CLA, GROUP_1.CLL), -1)), bits(GROUP_1.CMA, GROUP_1.CML))),
    when(and(word, GROUP_1.IAC), AC.set(and(add(both, 1), LINK_AND_AC))),
    choose(right(and(word, GROUP_1.ROTATE), 1), [
      () => [],
      () => AC.set(or(and(both, LINK), left(and(both, 0o77), 6), and(right(both, 6), 0o77))),
      ...[1, 2, 12, 11].map(rotated),
      () => AC.set(and(both, or(word, LINK))),
      () => AC.set(or(and(both, LINK), and(address, 0o7600), and(word, 0o177))),
    ]),
    spend(FAST_CYCLE),
    site.onward(1),
  ];
}

function group2(site: Site): Code {
  const { word, decline } = site;
  const signs = or(either(and(word, GROUP_2.SMA), 0o4000, 0), either(and(word, GROUP_2.SNL), LINK, 0));
  const holds = or(
    signs === 0 ? 0 : and(AC.value, signs),
    either(and(word, GROUP_2.SZA), not(and(AC.value, WORD)), 0),
  );
  const [test, tested] = kept(RESULT, holds);
  return [
    when(and(word, GROUP_2.HLT), decline),
    test,
    when(and(word, GROUP_2.OSR), when(slot(SLOT.USER).value, decline)),
    when(and(word, CLA), AC.set(and(AC.value, LINK))),
    when(and(word, GROUP_2.OSR), AC.set(or(AC.value, slot(SLOT.SR).value))),
    spend(FAST_CYCLE),
    when(either(and(word, GROUP_2.REVERSE), not(tested), tested), site.onward(2)),
    site.onward(1),
  ];
}
