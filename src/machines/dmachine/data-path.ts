/** The instruments pane: what the coming clock will do, from phase 1 through the adder to the destinations. */
import type { Drawing, Row, Span, Tone } from "../../core/inspection.ts";
import { formatWord, hex } from "../../core/numbers.ts";
import { conditionHolds, nextAddress } from "../../cpu/dmachine/clock.ts";
import { decoded, Kind, nanoAt } from "../../cpu/dmachine/control-store.ts";
import { gatesOf } from "../../cpu/dmachine/gates.ts";
import { barrelSwitch, commandWord, lookingAhead, xInput, yInput } from "../../cpu/dmachine/logic-unit.ts";
import { CONDITION, hasCondition, nameOf, SHIFT, SUCCESSOR, unpackNano } from "../../cpu/dmachine/n-word.ts";
import { conditionBit, type Processor } from "../../cpu/dmachine/registers.ts";
import {
  destinationNames,
  disassemble,
  logicText,
  xName,
  yName,
} from "../../langs/translang/disassembler.ts";
import { objectLine } from "../../langs/translang/object-file.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";
import { nanoFieldRows, operationName } from "./nano-fields.ts";

const TITLE = "DATA PATH";
/** From this width on, a word is shown bit by bit. */
const BINARY_WIDTH = 76;
/** From this height on, an instruction may take several rows. */
const ROOMY_HEIGHT = 12;
const INDENT = " ".repeat(9);

const span = (text: string, tone: Tone): Span => ({ text, tone });

export function drawDataPath(state: Exec8State, width: number, height: number): Drawing {
  const { program } = state;
  if (program.words.length === 0) {
    return {
      title: TITLE,
      rows: [["The control store is empty."], [span("@USE 9,GCD and @XQT TRANSLANG fill it.", "dim")]],
    };
  }
  const cpu = lookingAhead(state.processor);
  const address = nextAddress(cpu);
  const wrapAt = height >= ROOMY_HEIGHT ? width : Infinity;
  const instruction = address < program.words.length ? disassemble(program, address) : "no word";
  const command = logicText(unpackNano(commandWord(cpu)));
  const rows = [
    ...phaseRows("P1", address, instruction, wrapAt),
    decisionRow(state, cpu, address),
    ...phaseRows(
      "P3",
      cpu.clock === 0 ? undefined : cpu.commandAddress,
      command || "0 + 0, to nowhere",
      wrapAt,
    ),
    ...logicUnitRows(cpu, width),
    memoryRow(cpu),
    ...wordRows(state, address, width),
  ];
  return { title: TITLE, rows };
}

function phaseRows(phase: string, address: number | undefined, text: string, width: number): Row[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && INDENT.length + lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  const heading = span(`${phase} ${String(address ?? "").padStart(4)}: `, "accent");
  return lines.map((line, at) => [at === 0 ? heading : INDENT, span(line, "bright")]);
}

/** The test, the successor that it picks, and whether the waiting operation completes. */
function decisionRow({ program }: Exec8State, cpu: Processor, address: number): Row {
  const instruction = decoded(program)[address];
  if (instruction?.kind === Kind.TYPE_II) return [INDENT, "type II; ", span("P3 is held", "bad")];
  if (instruction?.kind !== Kind.TYPE_I) return [INDENT, "stops; ", span("P3 never completes", "bad")];
  const nano = unpackNano(nanoAt(program, address) ?? 0n);
  const sc = conditionHolds(cpu, instruction);
  const bit = conditionBit(cpu, nano.condition);
  const test = hasCondition(nano) ? `${nameOf(CONDITION, nano.condition)}=${bit} ` : "";
  const successor = nameOf(SUCCESSOR, sc ? nano.trueSuccessor : nano.falseSuccessor);
  const completes = sc || !instruction.logicIsConditional;
  return [
    INDENT,
    `${test}${successor}; `,
    completes ? span("P3 completes", "good") : span("P3 is held", "bad"),
  ];
}

function logicUnitRows(cpu: Processor, width: number): Row[] {
  const nano = unpackNano(commandWord(cpu));
  const gates = gatesOf(cpu.logic);
  const value = (word: number): string =>
    width >= BINARY_WIDTH ? formatWord(word, 32, 2).replace(/.{8}(?!$)/g, "$& ") : hex(word >>> 0, 8);
  const row = (unit: string, detail: string, word: number, ...rest: Row): Row => [
    span(unit, "accent"),
    ` ${detail}`.padEnd(11 - unit.length),
    value(word),
    ...rest,
  ];
  const levels = (["MST", "LST", "ABT", "AOV"] as const).filter((name) => conditionBit(cpu, CONDITION[name]));
  const shift = nano.shift
    ? `${nameOf(SHIFT, nano.shift)} ${nano.shift === SHIFT.L ? 32 - cpu.sar : cpu.sar}`
    : "";
  const destinations = destinationNames(nano).join(" ");
  return [
    row("X", xName(nano), xInput(cpu, gates), span(" ─┐", "dim")),
    row("Y", yName(nano), yInput(cpu, gates), span(" ─┤", "dim")),
    row("ADDER", operationName(nano), cpu.adder, span(" ◀┘ ", "dim"), span(levels.join(" "), "good")),
    row(
      "BSW",
      shift,
      barrelSwitch(cpu),
      span(" ─▶ ", "dim"),
      destinations ? span(destinations, "bright") : span("none", "dim"),
    ),
  ];
}

function memoryRow(cpu: Processor): Row {
  const flag = (name: "RMI" | "RDC"): Span =>
    span(conditionBit(cpu, CONDITION[name]) ? ` ${name}` : "", "good");
  const reading = cpu.isReading ? ` reading ${cpu.bmar}` : "";
  return [span("BUS".padEnd(11), "accent"), hex(cpu.bus >>> 0, 8), flag("RMI"), flag("RDC"), reading];
}

function wordRows({ program }: Exec8State, address: number, width: number): Row[] {
  if (address >= program.words.length) return [];
  const nano = nanoAt(program, address);
  const groups = objectLine(program, address).trim().split(/ +/).slice(1).join(" ");
  return [[span("WORD ", "accent"), groups], ...(nano === undefined ? [] : nanoFieldRows(nano, width))];
}
