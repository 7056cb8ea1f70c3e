import { join } from "node:path";
import { sourceFromText } from "../src/core/source.ts";
import { rawText } from "../src/io/disk.ts";
import { samplesFolder } from "../src/io/host/samples.ts";
import { translate } from "../src/langs/translang/translator.ts";
import { loadProgram } from "../src/session/commands/running.ts";
import { execute } from "../src/session/commands/table.ts";
import { Session } from "../src/session/session.ts";
import { type Measurement, medianOf, seconds } from "./measure.ts";

const CLOCKS = 30_000_000;

const LOGIC_LOOP = `
3 = SAR, 77 = LIT $
SAVE $
A1 + B + 1 = A1 $
A1 XOR LIT C = B, INC $
IF LST THEN A2 - B0TT = A2, MIR $
A3 NAN B R = A3, JUMP $
END $
`;

async function millionsOfClocks(prepare: (session: Session) => unknown): Promise<number> {
  const session = new Session();
  await session.select("dmachine");
  await prepare(session);
  const rate = await medianOf(3, async () => {
    const from = session.runner.state.steps;
    const took = await seconds(() => execute(session, `step ${CLOCKS}`));
    if (session.runner.state.steps !== from + CLOCKS) throw new Error("the benchmark's program stopped");
    return CLOCKS / took / 1e6;
  });
  session.close();
  return rate;
}

/** The sample emulator, running LOAD, ADD, STORE and JUMP for ever. */
async function emulator(session: Session): Promise<void> {
  await execute(session, `load ${join(samplesFolder("dmachine"), "tiny.tl")}`);
  await execute(session, "deposit 0 260 773 516 1280 0 1");
}

/** Going back assembles the machine again around a copy of its state. */
async function rewoundEmulator(session: Session): Promise<void> {
  await emulator(session);
  await execute(session, "step 1000");
  await execute(session, "back");
}

async function translationMs(words: number): Promise<number> {
  const source = sourceFromText(
    "BENCH",
    `${"MR1, IF NOT LST THEN A1 + B0TT C = A2, BEX, SKIP $\n".repeat(words - 1)}END $`,
  );
  return 1000 * (await medianOf(9, () => seconds(() => translate(source))));
}

export default async function (): Promise<Measurement[]> {
  const speed = { unit: "M clocks/s", atLeast: 20 };
  const logic = await millionsOfClocks((session) =>
    loadProgram(session, rawText("loop.tl", LOGIC_LOOP), false),
  );
  return [
    { name: "a logic operation in every clock", value: logic, ...speed },
    { name: "the TINY emulator", value: await millionsOfClocks(emulator), ...speed },
    { name: "the same after going back", value: await millionsOfClocks(rewoundEmulator), ...speed },
    { name: "translating 100 words", value: await translationMs(100), unit: "ms" },
    { name: "translating 1,000 words", value: await translationMs(1000), unit: "ms" },
  ];
}
