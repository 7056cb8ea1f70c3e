/**
 * A small machine with one of everything that a pane can show, so that the screen is tested apart from any real one.
 * Statements: `INC`, `SAY "json"`, `LIST "json"` (on the printer) and `GOTO n`. Its monitor does a statement at
 * once, adds a line that starts with `+` to the document, and takes RUN.
 */
import { hasErrors } from "../../src/core/diagnostics.ts";
import { SourceError, UserError } from "../../src/core/errors.ts";
import { keywordRule } from "../../src/core/language.ts";
import { diagnosticAt, readSource, stemOf } from "../../src/core/source.ts";
import { checkedName, fileText, flatDirectory, textFile } from "../../src/io/disk.ts";
import { newTeletype, PLAIN_LINE_RULES, Teletype } from "../../src/io/teletype.ts";
import { MACHINES } from "../../src/machines/registry.ts";

const NAMES = { pattern: /^[A-Z]{1,8}$/, description: "up to 8 letters" };
const STATEMENT = /^(INC|(SAY|LIST) ".*"|GOTO \d+|)$/;

const language = {
  name: "TOY",
  extensions: [".toy"],
  syntax: [keywordRule(["INC", "SAY", "LIST", "GOTO"]), [/"[^"]*"/y, "string"]],
  compile(file) {
    const source = readSource(file);
    if (source.text.includes("CRASH")) throw new RangeError("a planted fault");
    const diagnostics = source.lines.flatMap((line, at) =>
      STATEMENT.test(line)
        ? []
        : [diagnosticAt(source, at + 1, 2, { code: "9", explanation: "no such statement" })],
    );
    return { diagnostics };
  },
};

function assemble(state) {
  const [teletype, printer] = state.consoles.map((console) => new Teletype(console));
  const lines = () => state.text.split("\n").slice(0, -1);
  const begin = () => Object.assign(state, { row: 1, status: "running", prompted: false });
  const perform = (line) => {
    const argument = line.slice(line.indexOf(" ") + 1);
    if (line === "INC") state.core[++state.count % 64]++;
    else if (line.startsWith("GOTO")) state.row = Number(argument);
    else if (STATEMENT.test(line) && line !== "")
      (line[0] === "S" ? teletype : printer).print(JSON.parse(argument));
  };
  const converse = () => {
    if (!state.prompted) teletype.print(">");
    state.prompted = true;
    const line = teletype.takeLine(PLAIN_LINE_RULES);
    if (line === undefined) return "idle";
    state.prompted = false;
    if (line === "RUN") begin();
    else if (line.startsWith("+")) state.text += `${line.slice(1)}\n`;
    else perform(line);
    return "busy";
  };
  let isArmed = false;
  const run = (budget, until) => {
    if (state.status !== "running") return converse();
    for (let left = isArmed ? Math.min(budget, 1) : budget; state.row <= lines().length; left--) {
      if (left === 0) return "budget";
      if (state.clock.now > until) return "time";
      state.steps++;
      state.clock.now += 1_000_000;
      perform(lines()[state.row++ - 1]);
    }
    state.status = "ended";
    return "ended";
  };
  const row = () => (state.status === "running" ? state.row : 0);
  const write = (value) => {
    state.count = value;
  };
  const variables = [
    { name: "COUNT", bits: 16, read: () => state.count },
    { name: "TABLE", bits: 16, bounds: [0, 63], read: (at) => state.core[at] },
  ];
  const space = (name, bits, radix, size, read) => ({
    ...{ name, bits, radix, read, size: () => size },
    describe: (address) => `${name.toLowerCase()} word ${address}`,
    focus: () => state.count % size,
  });
  const key = (name) => ({ text: `[${name}]`, command: `press ${name}` });
  return {
    run,
    atRest: () => true,
    help: () => ({ title: "Toy monitor", entries: [{ usage: "RUN", summary: "run the document" }] }),
    program: {
      load(file) {
        const { diagnostics } = language.compile(file);
        if (hasErrors(diagnostics)) throw new SourceError(diagnostics);
        Object.assign(state, { name: stemOf(file.name), text: readSource(file).text });
        teletype.freshLine();
        begin();
        return [];
      },
      start: begin,
      status: () => state.status,
      line: row,
      address: row,
    },
    tracing: {
      arm(traps) {
        isArmed = traps !== undefined;
      },
      depth: () => 0,
      calls: () => [],
      codeLines: () => [],
    },
    documents: {
      document: () => ({ name: state.name, language, text: state.text }),
      runningRow: row,
      lineOfRow: (at) => (lines()[at - 1] ? at : 0),
      open(typed) {
        const name = checkedName(typed, NAMES);
        if (!state.disk.has(name)) throw new UserError(`there is no ${name}`);
        Object.assign(state, { name, text: fileText(state.disk.get(name)), status: "none" });
      },
      save(typed, text) {
        Object.assign(state, { name: checkedName(typed, NAMES), text, status: "none" });
        state.disk.set(state.name, textFile(text));
      },
    },
    inspection: {
      registers: [
        { name: "AC", bits: 12, radix: 8, meaning: "the count", read: () => state.count & 0o7777, write },
        { name: "VF", bits: 0, radix: 10, unit: "V", meaning: "a supply", read: () => 3.5 },
        { name: "PINS", bits: 240, radix: 16, meaning: "a wide word", read: () => (0xabcn << 228n) | 0xdefn },
        { name: "HIDDEN", bits: 1, radix: 2, meaning: "", unlisted: true, read: () => 0 },
      ],
      spaces: [
        space("CORE", 12, 8, 64, (address) => state.core[address]),
        space("NANO", 54, 2, 4, (address) => (1n << 53n) | BigInt(address)),
      ],
      variables: () => variables,
      instruments: (width, height) => ({
        title: "PANEL",
        rows: [
          [`${width}x${height} pressed ${state.pressed}`],
          [key("START"), " ", key("STOP")],
          ["        ", key("RESET")],
        ],
      }),
    },
    controls: {
      keys: ["START", "STOP", "RESET"].map((name) => ({
        name,
        meaning: "a key",
        press: () => Object.assign(state, { pressed: name }),
      })),
      devices: [],
      settings: [],
    },
  };
}

const definition = {
  languages: [language],
  files: flatDirectory(NAMES),
  console: { charactersPerSecond: 10, backspace: "\b" },
  radix: 8,
  stored: { migrations: [], shape: { root: "unknown", types: {} }, fixedArrays: () => ({}) },
  powerOn: (disk) => ({
    ...{
      steps: 0,
      clock: { now: 0, events: [] },
      disk,
      name: "",
      text: "",
      status: "none",
      row: 0,
      count: 0,
    },
    ...{ prompted: false, pressed: "nothing", core: new Uint16Array(64) },
    consoles: [newTeletype("console"), newTeletype("printer", false)],
  }),
  assemble,
};

for (const name of ["toy", "twin"])
  MACHINES.push({
    name,
    title: name,
    summary: "a test machine",
    extensions: [],
    load: async () => ({ definition }),
  });
