import { UserError } from "../core/errors.ts";
import type { Source } from "../core/source.ts";
import { printableText } from "../core/text.ts";
import { MACHINES } from "../machines/registry.ts";
import type { HostFile } from "../panels/editor/host-file.ts";
import { execute } from "../session/commands/table.ts";
import type { Session } from "../session/session.ts";
import { perform } from "./commands/table.ts";
import { Controller } from "./controller.ts";
import { loadLayoutEngine } from "./drawing/layout-engine.ts";
import { themeNamed, usualThemeName } from "./drawing/themes.ts";
import { openHostFile, textFileAt } from "./editing/opening.ts";
import { quotedPath } from "./editing/paths.ts";
import { Menu } from "./pages/menu.ts";
import { playScript } from "./pages/playback.ts";
import type { ScreenState } from "./screen-state.ts";
import { Terminal } from "./terminal/terminal.ts";

export interface ScreenOptions {
  /** With no machine and no script, the screen opens on the last file, or else on the menu. */
  readonly machine?: string;
  /** A host file for that machine. */
  readonly path?: string;
  readonly dut?: string;
  /** Played on the screen before the user takes over. */
  readonly script?: Source;
}

const tell = (text: string): boolean => process.stderr.write(`station: ${printableText(text)}\n`);

/** Runs the full screen until the user quits. If the script failed, that is thrown then. */
export async function runScreen(session: Session, options: ScreenOptions): Promise<void> {
  const { script, path } = options;
  // A theme that does not exist is refused before the terminal is taken.
  themeNamed(usualThemeName(process.env));
  // So is a file that cannot be read.
  const file = path === undefined ? undefined : textFileAt(path);
  await loadLayoutEngine();
  const terminal = new Terminal({
    typed: (text) => void controller.typed(text),
    spoilt: () => controller.repaint(),
    stopping() {
      controller.screen.drafts.keep();
      session.machines.save();
    },
  });
  const controller = new Controller(session, process.env, terminal);
  const { screen } = controller;
  const close = closer(controller, terminal);
  // The monitor comes before the handler that reports a crash, so the report lands on the restored terminal.
  process.prependListener("exit", close).on("uncaughtExceptionMonitor", close);
  let failure: UserError | undefined;
  try {
    if (script) {
      void replay(screen, script).then((error) => {
        failure = error;
      });
    } else void open(screen, options, file);
    await controller.left;
  } finally {
    close();
  }
  if (failure) throw failure;
}

async function open(
  screen: ScreenState,
  { machine, path, dut }: ScreenOptions,
  file?: HostFile,
): Promise<void> {
  screen.session.setLive(true);
  const { machine: last = "", files } = screen.remembered.preferences;
  const hasLastFile = MACHINES.some(({ name }) => name === last) && files[last] !== undefined;
  const wanted = machine ?? (hasLastFile ? last : undefined);
  if (wanted !== undefined) {
    await perform(screen, `machine ${wanted}`, async () => {
      if (file) await openHostFile(screen, file, wanted);
      else await screen.dispatch(`machine ${wanted}`);
      if (path !== undefined && !file) await screen.dispatch(`load ${quotedPath(path)}`);
      if (dut !== undefined) await execute(screen.session, `dut ${quotedPath(dut)}`);
      if (machine === undefined) screen.messages.say("This is where you left off. F4 is the menu.", "accent");
    });
  }
  if (!screen.session.current) screen.page = new Menu(screen);
  screen.display.changed();
}

/** Returns the script's failure, having shown it. The machine stays as the failure left it, to be looked into. */
async function replay(screen: ScreenState, script: Source): Promise<UserError | undefined> {
  try {
    await playScript(screen, script);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    screen.messages.say(error.message, "bad");
    return error;
  } finally {
    if (!screen.session.current) screen.page = new Menu(screen);
    screen.display.changed();
  }
}

/** What must happen once, however the screen ends. */
function closer(controller: Controller, terminal: Terminal): () => void {
  const { own, drafts } = controller.screen;
  let isClosed = false;
  return () => {
    if (isClosed) return;
    isClosed = true;
    controller.close();
    // After a hang-up the terminal may fail, so the drafts come first.
    const isKept = drafts.keep();
    const residents = drafts.keepResidents();
    terminal.restore();
    own.on("notice", tell);
    for (const machine of residents)
      tell(`the program typed at the ${machine}'s prompt is kept for 'recover'`);
    if (![...drafts.editors.values()].some(({ unsaved }) => unsaved)) return;
    tell(
      `the editor's unsaved text ${isKept ? "is kept, and will be offered next time" : "could not be kept"}`,
    );
  };
}
