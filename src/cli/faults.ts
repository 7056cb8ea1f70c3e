import type { CommandModule } from "yargs";
import { formatDiagnostic } from "../core/diagnostics.ts";
import { EXIT, UserError } from "../core/errors.ts";
import { inlineText } from "../core/text.ts";
import { readProgramFile } from "../io/host/files.ts";
import { Coverage } from "../session/batch/fault-coverage.ts";
import { execute } from "../session/commands/table.ts";
import { complain } from "./exit.ts";
import { DUT_OPTION, MACHINE_OPTION, machineFor, textOption, withSession } from "./options.ts";
import { ProgressBar } from "./progress-bar.ts";
import { StdinLines } from "./stdin-lines.ts";

interface Arguments {
  file: string;
  dut: string | undefined;
  machine: string | undefined;
  home: string | undefined;
}

/** An AID program tests the machine's own disc, so naming that changes nothing. */
const DISC_NAMES = /^(dis[ck]|(hp)?7920h?)$/i;

export const faultsCommand: CommandModule<object, Arguments> = {
  command: "faults <file>",
  describe: "Run a test program against each single fault",
  builder: (yargs) =>
    yargs
      .positional("file", {
        type: "string",
        demandOption: true,
        describe: "A FACTOR, TRI or AID test program",
      })
      .option("dut", DUT_OPTION)
      .option("machine", MACHINE_OPTION)
      .option("home", textOption("Start each run from the disks in this folder")),
  handler: ({ file, dut, machine, home }) =>
    withSession(home, async (session) => {
      session.on("notice", complain);
      await session.select(machineFor(file, machine).name);
      const hasDisc = session.runner.machine.controls.faults?.choices !== undefined;
      if (dut !== undefined && !(hasDisc && DISC_NAMES.test(dut))) await execute(session, `dut ${dut}`);
      const coverage = new Coverage(session, readProgramFile(file));
      const typist = new StdinLines();
      const good = await coverage.tryGoodDevice(typist).finally(() => typist.close());
      if (good.verdict !== "passed") {
        const cause =
          good.verdict === "failed"
            ? `a good ${dut ?? (hasDisc ? "disc" : "device")} fails this program`
            : "the program does not run to its end";
        const lines = [
          `${cause}, so no faults were tried`,
          ...good.report,
          ...good.diagnostics.map(formatDiagnostic),
        ];
        throw new UserError(lines.join("\n"), good.verdict === "failed" ? EXIT.failed : EXIT.runError);
      }
      const missed = await missedFaults(coverage);
      const total = coverage.faults.length;
      const lines = [
        `DETECTED ${total - missed.length} OF ${total}`,
        ...missed.map((fault) => `MISSED ${inlineText(fault)}`),
      ];
      process.stdout.write(`${lines.join("\n")}\n`);
    }),
};

async function missedFaults(coverage: Coverage): Promise<string[]> {
  const { faults } = coverage;
  const bar = new ProgressBar();
  const missed: string[] = [];
  for (const [done, fault] of faults.entries()) {
    bar.show({ done, total: faults.length, doing: fault });
    if (!(await coverage.detects(fault))) missed.push(fault);
  }
  bar.clear();
  return missed;
}
