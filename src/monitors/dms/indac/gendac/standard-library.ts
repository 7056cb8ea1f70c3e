/**
 * The two library tapes of chapter 4, as GENDAC's dialogue shows them in Figures 4-1 and 4-2. Their routines are not
 * PDP-8 code, so in place of modules each group has the number of its row here. Rows are added only at the end.
 */

import { EMPTY_LIBRARY, type Library } from "../../../../cpu/indac/library.ts";
import { functionsCalled, linkageOf } from "../../../../cpu/indac/linkage.ts";
import { punchItems, type TapeItem } from "../../../../io/tape/bin-punch.ts";
import { CONTROL, STANDARD_ROUTINE } from "./library-tape.ts";
import { added, chained, stored } from "./reports.ts";

/** A functional group (7.5.3.1): one question. */
export interface Group {
  /** "" for what is loaded unasked. */
  readonly question: string;
  /** What `I` prints. */
  readonly details: readonly string[];
  /** The handlers and functions that it adds. */
  readonly routines?: readonly string[];
  /** The system table that they go in. */
  readonly table?: "<SD>" | "<XS>" | "<IF>";
  /** What is printed as it is added. The addresses are those of DEC's Executive. */
  readonly report: readonly string[];
  readonly change?: (library: Library) => Library;
}

export interface Tape {
  readonly title: string;
  readonly groups: readonly Group[];
}

const linked = (module: string, address: string): string[] => [added(module, "<*>"), stored(module, address)];

/** CLOCK is always there, and keeps perfect time whichever is chosen. */
function clock(question: string, details: string): Group {
  return {
    question,
    details: [details],
    report: ["05102", "05045", "05316"].map((at) => stored("CLK8", at)),
  };
}

function handler(question: string, details: string, name: string, ...report: string[]): Group {
  return {
    question,
    details: [details],
    routines: [name],
    table: "<SD>",
    report: [added(name, "<SD>"), ...report],
  };
}

/** The gains are those of 3.4.2.2. */
function converter(question: string, details: string, gains: readonly number[], ...report: string[]): Group {
  return { ...handler(question, details, "ADC", ...report), change: (library) => ({ ...library, gains }) };
}

function teleprinter(unit: number, ...report: string[]): Group {
  const group = handler(`TTY${unit}`, `ADDED TELEPRINTER #${unit}`, `TTY${unit}`);
  return { ...group, report: [added(`[T${unit}]`, "<*>"), ...report] };
}

export const IO_TAPE: Tape = {
  title: "I/O LIBRARY INDAC 8/2 <U2IC>",
  groups: [
    {
      question: "SAVED <SD>!1400; FROM SGEN",
      details: ["HAVE YOU SAVED <SD> FOR INITIAL RUN", "IF NOT TYPE CTRL/C TO RETURN TO MONITOR"],
      report: [stored("CHKSYS", "10200")],
    },
    {
      question: "INITIAL RUN",
      details: ["IS THIS THE INITIAL LOADING OF ANY I/O HANDLER"],
      report: [stored("[ZC]", "01176"), chained("END")],
      // It stands for the rebuilding of 4.1, but the user's compiled subroutines are kept.
      change: (library) => ({
        ...EMPTY_LIBRARY,
        subroutines: library.subroutines.filter(
          (each) => !each.page && functionsCalled(each, linkageOf(library)).length === 0,
        ),
      }),
    },
    {
      question: "DISABLE CTRL/C IN COMMAND MODE",
      details: ["DO YOU WISH TO DISABLE CTRL/C RETURNING TO THE", "MONITOR FROM CONSOLE COMMAND MODE"],
      report: [stored("SCAN", "03235")],
      change: (library) => ({ ...library, allowsCtrlC: false }),
    },
    clock("60 HZ PDP-8/E LINE FREQ CLOCK", "60 HZ PDP-8/E WITH DK8-EA LINE FREQ CLOCK"),
    clock("50 HZ PDP-8/E LINE FREQ CLOCK", "50 HZ PDP-8/E WITH DK8-EA LINE FREQ CLOCK"),
    clock("PDP-8/E PROGRAMMABLE CLOCK", "PDP-8/E WITH DK8-EP PROGRAMMABLE CLOCK"),
    clock("60 HZ PDP-8/I OR PDP-8/L", "IS LINE FREQ 60 HZ FOR PDP-8/I OR PDP-8/L"),
    clock("50 HZ PDP-8/I OR PDP-8/L", "IS LINE FREQ 50 HZ FOR PDP-8/I OR PDP-8/L"),
    clock("60 HZ PDP-8 CLOCK", "IS PROCESSOR A PDP-8 WITH A 60 HZ CLOCK"),
    clock("50 HZ PDP-8 CLOCK", "IS PROCESSOR A PDP-8 WITH A 50 HZ CLOCK"),
    {
      ...handler("UDCP", "UDC POINT-TABLE AND INTERRUPT MODULE HANDLER", "UDCP"),
      report: [
        ...[added("UDC3", "<*>"), added("UDC1", "<*>"), added("UDCP", "<SD>")],
        ...[stored("UDCP", "02200"), chained("UDC1"), stored("UDC3", "02000")],
      ],
    },
    {
      ...handler("GENERIC 2", "DO YOU HAVE UDC CONTACT-INTERRUPT MODULES", "GENERIC 2"),
      report: [
        ...[added("UDC6", "<*>"), added("UDC5", "<*>")],
        ...[stored("UDC5", "07200"), stored("UDC6", "07400"), stored("UDC0", "02246")],
      ],
    },
    converter("AF01", "A-D CONVERTER MODEL AF01", []),
    converter("AF02", "A-D CONVERTER MODEL AF02", []),
    converter("AF03", "A-D CONVERTER MODEL AF03", [1, 10, 20, 100, 200, 1000]),
    { question: "ANY OF THE ABOVE A/D", details: ["DO YOU HAVE AN AF01, AF02, AF03"], report: [] },
    converter(
      "AFC-8",
      "DO YOU HAVE AN AFC-8",
      [1, 2, 10, 20, 50, 100, 200, 1000],
      stored("[AF]", "01504"),
      chained("AFC"),
    ),
    converter("AD01", "A-D CONVERTER MODEL AD01", [1, 2, 4, 8]),
    handler("AF04", "DO YOU HAVE AN IDVM AF04", "AF04"),
    handler("UDCE", "UDCE EXPLICIT CHANNEL I/O HANDLER", "UDCE", stored("[DO]", "01715")),
    handler("AA01", "AA01 DIGITAL TO ANALOG CONVETER", "DAC"),
    handler("AA50", "AA50 DIGITAL TO ANALOG CONVETER", "DAC"),
    handler("PTP", "HIGH-SPEED PAPER TAPE PUNCH", "PTP", stored("[PP]", "01320"), chained("PTP")),
    teleprinter(2, added("TTY2", "<SD>"), stored("[T2]", "01344"), chained("TTY2"), stored("[T2]", "03632")),
    teleprinter(3, added("TTY3", "<SD>"), stored("[T3]", "01646"), chained("TTY3"), stored("[T3]", "03633")),
    teleprinter(
      4,
      stored("[T4]", "06153"),
      chained("TTY4"),
      stored("TTY4", "03634"),
      added("TTY4", "<SD>"),
      stored("[T4]", "01372"),
    ),
  ],
};

/** A function comes core-resident or disk-resident. Here the two are equally quick. */
function residences(routines: readonly string[], onDisk: string, ...before: string[]): Group[] {
  const names = routines.join(", ");
  const group = (prefix: string, residence: string, table: "<IF>" | "<XS>"): Group => ({
    question: `${prefix} ${names}`,
    details: [`${residence}-RESIDENT ${names}`],
    routines,
    table,
    report: routines.map((name) => added(name, table)),
  });
  const disk = group("DR", "DISK", "<XS>");
  return [group("CR", "CORE", "<IF>"), { ...disk, report: [...before, ...disk.report, onDisk] }];
}

export const FUNCTION_TAPE: Tape = {
  title: "INDAC 8/2 FUNCTION LIBRARY",
  groups: [
    { question: "", details: [], report: [added("[C1]", "<*>")] },
    {
      question: "ANY OF: SIN, COS, EXP, LOG, ATAN",
      details: ["TYPE 'Y' IF ANY OF THE ABOVE DESIRED."],
      report: [
        ...linked("[00]", "07561"),
        "***SYSTEM BASE ALTERED!***",
        ...linked("[L1]", "12000"),
        ...linked("[L0]", "06371"),
      ],
    },
    {
      question: "ANY DISK-RES: SIN, COS, EXP, LOG, ATAN",
      details: ["TYPE 'Y' IF ANY IS TO BE DISK-RESIDENT."],
      report: [...linked("[D1]", "10753"), ...linked("[D0]", "07505")],
    },
    ...residences(["SIN", "COS"], stored("[SD]", "17,7574")),
    ...residences(["EXP"], stored("[ED]", "17,7373")),
    ...residences(["LOG"], stored("[GD]", "17,6166"), ...linked("[H1]", "11165"), ...linked("[H0]", "06574")),
    ...residences(["ATAN"], stored("[AD]", "17,5765")),
  ],
};

export const STANDARD_TAPES = [IO_TAPE, FUNCTION_TAPE];
export const STANDARD_GROUPS = STANDARD_TAPES.flatMap(({ groups }) => groups);

const origin = (value: number): TapeItem => ({ kind: "origin", value });

function text(characters: string): TapeItem[] {
  const code = (at: number): number => characters.charCodeAt(at) & 0o77;
  const length = (characters.length >> 1) + 1;
  return Array.from({ length }, (_, word) => ({
    kind: "word",
    value: (code(2 * word) << 6) | code(2 * word + 1),
  }));
}

export function standardTape({ title, groups }: Tape): Uint8Array {
  const itemsOf = (group: Group): TapeItem[] => [
    ...(group.question === ""
      ? []
      : [origin(CONTROL.GROUP), ...[group.question, ...group.details].flatMap(text)]),
    origin(STANDARD_ROUTINE),
    { kind: "word", value: STANDARD_GROUPS.indexOf(group) },
    origin(CONTROL.ENDGRP),
  ];
  return punchItems([origin(0o200), ...text(title), ...groups.flatMap(itemsOf)]);
}
