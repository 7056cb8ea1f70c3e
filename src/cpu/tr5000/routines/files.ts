/** OPEN and CLOSE, and the streams between them. Every write goes straight to the disk. */
import type { Cpu } from "../cpu.ts";
import { appendToFile, existingFile, writableName, writeFile } from "../disk.ts";
import { load } from "../memory.ts";
import { RunError } from "../run-error.ts";
import type { Stream } from "../state.ts";
import { type Call, type Check, RETURNS_INTEGER, type Routines, required } from "./routine.ts";

const MAX_OPEN_FILES = 10;

export const FILE = required("file-descriptor", "file");

const validMode: Check = (mode) =>
  /^\s*[rwa]\s*$/i.test(String(mode)) ? undefined : "must be 'r', 'w' or 'a'";

function streamIn({ run }: Cpu, call: Call): Stream | undefined {
  const number = load(run.memory, call.reference(FILE.name).address, "INTEGER");
  return run.streams.find((stream) => stream.number === number);
}

function openStream(cpu: Cpu, call: Call): Stream {
  const stream = streamIn(cpu, call);
  if (!stream) throw new RunError("the file is not open");
  return stream;
}

const kindOf = (call: Call): "text" | "data" =>
  call.reference(FILE.name).element === "TEXTFILE" ? "text" : "data";

/** The stream, and what is still to be read of it. */
export function reading(cpu: Cpu, call: Call): { stream: Stream; rest: Uint8Array } {
  const stream = openStream(cpu, call);
  if (stream.writes) throw new RunError(`${stream.name} is open for writing, and cannot be read`);
  const bytes = cpu.state.disk.get(stream.name)?.bytes ?? new Uint8Array(0);
  return { stream, rest: bytes.subarray(stream.position) };
}

export function writeStream(cpu: Cpu, call: Call, bytes: Uint8Array): undefined {
  const { name, writes } = openStream(cpu, call);
  if (!writes) throw new RunError(`${name} is open for reading only`);
  appendToFile(cpu.state.disk, name, kindOf(call), bytes);
}

function open(cpu: Cpu, call: Call): undefined {
  const { run, state } = cpu;
  const earlier = streamIn(cpu, call);
  if (earlier) throw new RunError(`the file variable still has ${earlier.name} open`);
  if (run.streams.length >= MAX_OPEN_FILES)
    throw new RunError(`only ${MAX_OPEN_FILES} files can be open at once`);
  const [path, mode] = [call.text("file-name"), call.text("file-mode").toLowerCase()];
  const name = mode === "r" ? existingFile(state.disk, path) : writableName(path);
  if (mode !== "r")
    (mode === "w" ? writeFile : appendToFile)(state.disk, name, kindOf(call), new Uint8Array(0));
  run.streams.push({ number: ++run.streamsOpened, name, writes: mode !== "r", position: 0 });
  call.put(FILE.name, run.streamsOpened);
}

export const FILE_ROUTINES: Routines = {
  OPEN: {
    parameters: [FILE, required("file-name", "string"), required("file-mode", "string", validMode)],
    run: open,
  },
  CLOSE: {
    parameters: [FILE],
    run(cpu, call): undefined {
      const { streams } = cpu.run;
      streams.splice(streams.indexOf(openStream(cpu, call)), 1);
    },
  },
  // Ours: the manual gives no way to find the end of a file.
  EOF: {
    parameters: [FILE],
    returns: RETURNS_INTEGER,
    run: (cpu, call) => Number(reading(cpu, call).rest.length === 0),
  },
};
