import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MIB } from "../src/core/limits.ts";
import { diskFile } from "../src/io/disk.ts";
import { writeDiskFile } from "../src/io/host/disk-format.ts";
import { type Benchmark, medianOf, seconds } from "./measure.ts";

const FULL_MIB = 255;
const FILLER = `PROGRAM FILL; VAR N:BINARYFILE; I:INTEGER; A:BYTE[4096];
MAIN OPEN(N,'BIG','w'); FOR I=1 TO ${(FULL_MIB * MIB) / 4096} DO WRITE(N,A); CLOSE(N); END.`;
const PEAK_REPORTER = 'process.on("exit", () => console.error("PEAK", process.resourceUsage().maxRSS));';

/** A command's most memory, in times the data of a full disk. */
function peak(folder: string, ...args: string[]): number {
  const command = ["--require", join(folder, "peak.cjs"), "bin/station.js", ...args, "--home", folder];
  const { status, stderr } = spawnSync(process.execPath, command, { input: "", encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} exited ${status}: ${stderr}`);
  return Number(/PEAK (\d+)/.exec(stderr)?.[1]) / 1024 / FULL_MIB;
}

const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "station-"));
  try {
    const disk = new Map([["BIG", diskFile("data", randomBytes(16 * MIB))]]);
    const save = await medianOf(5, () => seconds(() => writeDiskFile(join(folder, "16"), "tr5000", disk)));
    writeFileSync(join(folder, "peak.cjs"), PEAK_REPORTER);
    writeFileSync(join(folder, "fill.tri"), FILLER);
    const unit = "x the data";
    return [
      { name: "saving a disk of 16 MiB", value: 1000 * save, unit: "ms", atMost: 250 },
      {
        name: "memory to fill the TR-5000's disk",
        value: peak(folder, "run", join(folder, "fill.tri")),
        unit,
        atMost: 3,
      },
      { name: "memory to open it again", value: peak(folder, "disk", "tr5000", "list"), unit, atMost: 3 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default benchmark;
