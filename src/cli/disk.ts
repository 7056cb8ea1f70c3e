import type { CommandModule } from "yargs";
import { UserError } from "../core/errors.ts";
import type { MachineDefinition } from "../core/machine.ts";
import { stemOf } from "../core/source.ts";
import type { Disk } from "../core/state.ts";
import { inlineText, printableText } from "../core/text.ts";
import { fileText } from "../io/disk.ts";
import { readHostFile } from "../io/host/files.ts";
import { sampleDisk } from "../io/host/samples.ts";
import { machineNamed } from "../machines/registry.ts";
import { copyOut, fileNamed } from "../session/commands/files.ts";
import { complain } from "./exit.ts";
import { KEPT_HOME_OPTION, MACHINE_NAMES } from "./options.ts";

interface Action {
  readonly usage: string;
  readonly summary: string;
  /** The fewest and the most names it takes. */
  readonly names: readonly [number, number];
  readonly writes: boolean;
  run(definition: MachineDefinition, disk: Disk, names: readonly string[]): void;
}

const ACTIONS: Readonly<Record<string, Action>> = {
  list: {
    usage: "list",
    summary: "List the files",
    names: [0, 0],
    writes: false,
    run(_, disk) {
      for (const [name, { kind, bytes }] of disk) {
        process.stdout.write(
          `${inlineText(`${name.padEnd(16)} ${kind.padEnd(8)}`)} ${String(bytes.length).padStart(9)}\n`,
        );
      }
    },
  },
  put: {
    usage: "put FILE [NAME]",
    summary: "Copy a host file in, named by its stem unless NAME is given",
    names: [1, 2],
    writes: true,
    run: ({ files }, disk, [path, name = stemOf(path)]) => files.put(disk, name, readHostFile(path)),
  },
  get: {
    usage: "get NAME [FILE]",
    summary: "Copy a file out, to stdout unless FILE is given",
    names: [1, 2],
    writes: false,
    run(definition, disk, [name, path]) {
      const { file } = fileNamed(definition, disk, name);
      if (path === undefined)
        process.stdout.write(process.stdout.isTTY ? printableText(fileText(file)) : file.bytes);
      const news = path === undefined ? undefined : copyOut(file, path);
      if (news) complain(news);
    },
  },
  remove: {
    usage: "remove NAME",
    summary: "Delete a file",
    names: [1, 1],
    writes: true,
    run: (definition, disk, [name]) => disk.delete(fileNamed(definition, disk, name).name),
  },
};

export const DISK_ACTIONS = Object.keys(ACTIONS);

interface Arguments {
  machine: string;
  action: string;
  names: string[] | undefined;
  home: string | undefined;
}

export const diskCommand: CommandModule<object, Arguments> = {
  command: "disk <machine> <action> [names..]",
  describe: "Move files between the host and a machine's disk",
  builder: (yargs) =>
    yargs
      .positional("machine", { type: "string", demandOption: true, describe: MACHINE_NAMES.join(", ") })
      .positional("action", { type: "string", demandOption: true, choices: DISK_ACTIONS })
      .positional("names", { type: "string", array: true, describe: "As below" })
      .option("home", KEPT_HOME_OPTION)
      .example(
        Object.values(ACTIONS).map(({ usage, summary }) => [`$0 disk MACHINE ${usage}`, summary] as const),
      ),
  async handler({ machine, action: verb, names = [], home }) {
    const action = ACTIONS[verb];
    if (names.length < action.names[0] || names.length > action.names[1]) {
      throw new UserError(`write it as: station disk MACHINE ${action.usage}`);
    }
    const { name, load } = machineNamed(machine);
    const [{ definition }, { DiskStore }, { homeFolder }] = await Promise.all([
      load(),
      import("../io/host/disk-store.ts"),
      import("../io/host/home.ts"),
    ]);
    const store = new DiskStore(homeFolder(home), name);
    if (action.writes) store.claim();
    try {
      const newDisk = (): Disk => sampleDisk(name, definition.files);
      const disk = store.read(newDisk) ?? newDisk();
      action.run(definition, disk, names);
      if (action.writes) store.write(disk);
    } finally {
      store.release();
    }
  },
};

/** A machine's disk for reading only: the one in a home, or a new one. */
export async function readDisk(
  home: string | undefined,
  machine: string,
  { files }: MachineDefinition,
): Promise<Disk> {
  const newDisk = (): Disk => sampleDisk(machine, files);
  if (!home) return newDisk();
  const { DiskStore } = await import("../io/host/disk-store.ts");
  return new DiskStore(home, machine).read(newDisk) ?? newDisk();
}
