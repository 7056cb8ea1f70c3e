/** The command that offers a console to a telnet client. */

import { UserError } from "../../core/errors.ts";
import { isConfined } from "../../io/host/confinement.ts";
import { consoleNamed } from "../running/inputs.ts";
import type { Session } from "../session.ts";
import { type Command, splitLast, TWO_WORDS_OR_MORE } from "./command.ts";
import type { OfferedConsole } from "./offered-console.ts";

const MAX_PORT = 65_535;

/** Each session's, by machine and then by console. */
const offers = new WeakMap<Session, Map<string, Map<number, OfferedConsole>>>();

function offersOf(session: Session): Map<number, OfferedConsole> {
  const byMachine = offers.get(session) ?? new Map<string, Map<number, OfferedConsole>>();
  offers.set(session, byMachine);
  const known = byMachine.get(session.runner.name);
  if (known) return known;
  const byConsole = new Map<number, OfferedConsole>();
  byMachine.set(session.runner.name, byConsole);
  session.once("close", () => {
    for (const offer of byConsole.values()) offer.close();
  });
  return byConsole;
}

/** Whether a client may yet type at the current machine. */
export function isListening(session: Session): boolean {
  return (offers.get(session)?.get(session.runner.name)?.size ?? 0) > 0;
}

/** Undefined for `off`. */
function portIn(argument: string): number | undefined {
  if (isConfined()) throw new UserError("--confined forbids 'listen'");
  const [, word] = splitLast(argument);
  if (word.toLowerCase() === "off") return undefined;
  if (/^\d+$/.test(word) && Number(word) <= MAX_PORT) return Number(word);
  throw new UserError(`'${word}' is no port: write a number up to ${MAX_PORT}, or off`);
}

export const LISTEN_COMMAND: Command = {
  name: "listen",
  usage: "listen CONSOLE PORT|off",
  summary: "offer a console to one telnet client, on 127.0.0.1",
  form: TWO_WORDS_OR_MORE,
  complete: ({ runner }, words) =>
    words.length === 0 ? runner.state.consoles.map(({ name }) => name) : ["off"],
  check: portIn,
  // The client's keys are recorded, so a replay needs no client.
  recorded: (argument) => `# listen ${argument.trim()}`,
  async run({ session, argument }) {
    const port = portIn(argument);
    const { consoles } = session.runner.state;
    const [name] = splitLast(argument);
    const teletype = consoleNamed(session.runner.state, name);
    const console = consoles.indexOf(teletype);
    const offered = offersOf(session);
    const old = offered.get(console);
    if (port === undefined) offered.delete(console);
    else {
      const offer = old?.server.port === port ? old : await offerOn(session, console, port);
      offered.set(console, offer);
      session.emit("notice", `${teletype.name} is offered at: telnet 127.0.0.1 ${offer.server.port}`, false);
    }
    if (old !== offered.get(console)) old?.close();
  },
};

async function offerOn(session: Session, console: number, port: number): Promise<OfferedConsole> {
  const { OfferedConsole } = await import("./offered-console.ts");
  const offer = new OfferedConsole(session, console);
  try {
    await offer.server.listen(port);
  } catch (error) {
    offer.close();
    throw error;
  }
  return offer;
}
