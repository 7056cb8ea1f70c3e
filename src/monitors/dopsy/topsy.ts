/** TOPSY, the tester's monitor. LOAD, DATALOG and PAUSE are named in the manual; their details are ours. */
import { UserError } from "../../core/errors.ts";
import type { Program } from "../../cpu/sentry/code.ts";
import { DATALOGS, STATIONS } from "../../cpu/sentry/state.ts";
import { decodeObject, isObject } from "../../langs/factor/object-file.ts";
import {
  type Command,
  type Console,
  fileOn,
  helpCommand,
  onlyName,
  refuseExtra,
  wordsOf,
} from "./commands.ts";
import type { SentryState } from "./state.ts";

export const TOPSY_COMMANDS: readonly Command[] = [
  { name: "LOAD", usage: "/. LOAD 'name'", summary: "give this station an object program", run: load },
  {
    name: "START",
    usage: "/. START",
    summary: "the START key: test, or go on from a pause",
    run({ engine }, argument) {
      refuseExtra(wordsOf(argument));
      engine.panel.start();
    },
  },
  {
    name: "DATALOG",
    usage: "/. DATALOG [MEASURE] [LOG] [DCT] [TRIP] [FCT] [TTP/LP] [OFF]",
    summary: "log these results as well; OFF logs none",
    run: datalog,
  },
  {
    name: "PAUSE",
    usage: "/. PAUSE [n/ON FAIL/OFF]",
    summary: "after each test, at statement n, on a fail",
    run: pause,
  },
  {
    name: "STATION",
    usage: "/. STATION [n]",
    summary: "turn to station 1 to 4; alone, list them",
    run: station,
  },
  {
    name: "DOPSY",
    usage: "/. DOPSY",
    summary: "go back to the disc monitor",
    run({ state }) {
      state.monitor = "DOPSY";
    },
  },
  helpCommand("/.", () => TOPSY_COMMANDS),
];

/** Puts a program's source in the EDITOR pane, under its disc name if it has one. */
export function showProgram(state: SentryState, { sources: [{ name, text }] }: Program): void {
  if (state.document.text !== text)
    state.document = { name: state.disk.get(name)?.kind === "text" ? name : "", text };
}

function load({ state, engine, teletype }: Console, argument: string): undefined {
  const name = onlyName(argument);
  const file = fileOn(state, name);
  if (!isObject(file.bytes))
    throw new UserError(`'${name}' is no object program. Compile with OBJ, then CREATE DATA`);
  const program = decodeObject(file.bytes);
  if (program === "another version")
    throw new UserError(`'${name}' is from a newer station. Compile its source again`);
  if (typeof program === "string") {
    teletype.line(`TERMINAL ERROR ${program === "cut short" ? 55 : 56}`);
    return;
  }
  engine.panel.load(program, name);
  showProgram(state, program);
}

function datalog({ engine, teletype }: Console, argument: string): undefined {
  const { station } = engine.panel;
  const words = wordsOf(argument);
  const kinds = DATALOGS.filter((kind) => words.includes(kind));
  const wrong = words.find((word) => ![...DATALOGS, "TTP", "LP", "OFF"].includes(word));
  if (wrong) throw new UserError(`DATALOG takes ${DATALOGS.join(", ")}, TTP, LP or OFF, not ${wrong}`);
  if (words.length === 0) teletype.line(`DATALOG ${station.datalog.join(" ") || "OFF"}`);
  if (!words.includes("OFF")) station.datalog = [...new Set([...station.datalog, ...kinds])];
  else station.datalog = station.datalog.filter((kind) => kinds.length > 0 && !kinds.includes(kind));
  if (words.includes("LP") || words.includes("TTP")) station.logsToPrinter = words.includes("LP");
}

function pause({ engine }: Console, argument: string): undefined {
  const { station } = engine.panel;
  const order = wordsOf(argument).join(" ");
  if (order === "") station.isManual = true;
  else if (/^(ON )?FAIL$/.test(order)) station.pausesOnFail = true;
  else if (order === "OFF") Object.assign(station, { isManual: false, pausesOnFail: false, pauseAt: 0 });
  else if (/^[1-9]\d{0,4}$/.test(order)) station.pauseAt = Number(order);
  else throw new UserError("write PAUSE, PAUSE 12, PAUSE ON FAIL or PAUSE OFF");
}

function station({ state, engine, teletype }: Console, argument: string): undefined {
  const [word, ...extra] = wordsOf(argument);
  refuseExtra(extra);
  if (word === undefined) {
    for (const [at, { name, program, isPowered }] of state.stations.entries()) {
      const notes = [
        program ? `'${name}'` : "NO PROGRAM",
        isPowered ? "" : "POWER OFF",
        at === state.station ? "SELECTED" : "",
      ];
      teletype.line(`STATION ${at + 1}  ${notes.filter(Boolean).join("  ")}`);
    }
    return;
  }
  if (!/^\d$/.test(word) || Number(word) < 1 || Number(word) > STATIONS)
    throw new UserError(`the stations are 1 to ${STATIONS}`);
  engine.panel.select(Number(word) - 1);
}
