import { boot, runText } from "../../support/station.ts";

export const END = "END OF AID USER PROGRAM\n";

/** Statements between `|` or on lines of their own. Those without a number get the next multiple of ten. */
export function numbered(text) {
  let number = 0;
  const statements = text.split(/\||\n/).map((statement) => statement.trim());
  return statements
    .filter(Boolean)
    .map((statement) => {
      const own = /^\d+/.exec(statement);
      number = own ? Number(own[0]) : number + 10 - (number % 10);
      return own ? `${statement}\n` : `${number} ${statement}\n`;
    })
    .join("");
}

export const run = (text, options = {}) => runText("hp3000", "mine.aid", numbered(text), options);

/** What a program prints before its closing message. */
export async function printed(text, options = {}) {
  const { output } = await run(text, options);
  return output.replace(END, "").trimEnd();
}

/** The statement and message of the execution mode error that a program ends with. */
export async function abortOf(text, options = {}) {
  const [, statement, message] =
    /EXECUTION MODE ERROR IN STATEMENT (\d+)\n(.*)\n/.exec(
      await printed(text, options).then((output) => `${output}\n`),
    ) ?? [];
  return `${statement}: ${message}`;
}

/** A machine in entry mode, with these lines typed. */
export async function atPrompt(...lines) {
  const driver = await boot("hp3000");
  await driver.type("AID", ...lines);
  return driver;
}

/** What a typed line prints between its own echo and the next prompt. */
export async function answer(driver, line) {
  return (await driver.type(line)).split("\n").slice(1, -1).join("\n");
}

export const promptOf = (driver) => driver.output.slice(driver.output.lastIndexOf("\n") + 1);
