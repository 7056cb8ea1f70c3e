import type { CommandModule } from "yargs";
import { UserError } from "../core/errors.ts";

interface Arguments {
  name: string | undefined;
}

export const chipsCommand: CommandModule<object, Arguments> = {
  command: "chips [name]",
  describe: "List the chip library, or print one chip's file",
  builder: (yargs) =>
    yargs.positional("name", { type: "string", describe: "7400, or as printed: SN74LS00N" }),
  async handler({ name }) {
    const { CHIP_NAMES, chipNamed, chipText, chipTitle } = await import("../io/bench/chips/library.ts");
    if (name === undefined) {
      process.stdout.write(CHIP_NAMES.map((each) => `${each.padEnd(8)}${chipTitle(each)}\n`).join(""));
      return;
    }
    const chip = chipNamed(name);
    const text = chipText(chip.name);
    if (text === undefined)
      throw new UserError(`the ${chip.name} is a memory that is built into station, and has no chip file`);
    process.stdout.write(text);
  },
};
