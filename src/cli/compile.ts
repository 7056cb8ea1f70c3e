import type { CommandModule } from "yargs";
import { formatDiagnostic, hasErrors } from "../core/diagnostics.ts";
import { EXIT } from "../core/errors.ts";
import { printableText } from "../core/text.ts";
import { checkOutput, readProgramFile, writeOutput } from "../io/host/files.ts";
import { languageOf } from "../session/running/inputs.ts";
import { readDisk } from "./disk.ts";
import { MACHINE_OPTION, machineFor, textOption } from "./options.ts";

interface Arguments {
  file: string;
  machine: string | undefined;
  listing: boolean | undefined;
  output: string | undefined;
  home: string | undefined;
}

export const compileCommand: CommandModule<object, Arguments> = {
  command: "compile <file>",
  describe: "Check a source and print its diagnostics",
  builder: (yargs) =>
    yargs
      .positional("file", { type: "string", demandOption: true, describe: "Its extension names the machine" })
      .option("machine", MACHINE_OPTION)
      .option("listing", { type: "boolean", describe: "Print the period listing, with object code" })
      .option("output", textOption("Write the object to this file; for PAL, a BIN tape"))
      .option("home", textOption("Take included files from the disks in this folder")),
  async handler({ file: path, machine, listing, output, home }) {
    const { name, load } = machineFor(path, machine);
    const file = readProgramFile(path);
    if (output !== undefined) checkOutput(output);
    const { definition } = await load();
    const compilation = languageOf(definition, path).compile(file, await readDisk(home, name, definition));
    if (listing) process.stdout.write(printableText(compilation.listing()).replace(/(?<=[^\n])$/, "\n"));
    process.stderr.write(
      compilation.diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic)}\n`).join(""),
    );
    if (hasErrors(compilation.diagnostics)) process.exitCode = EXIT.badInput;
    else if (output !== undefined) writeOutput(output, compilation.object());
  },
};
