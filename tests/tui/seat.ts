import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { Session } from "../../src/session/session.ts";
import { Controller } from "../../src/tui/controller.ts";
import { folderWith } from "../support/station.ts";
import { click, command, Glass, PATIENCE_MS } from "../support/terminal.ts";
import "./toy.ts";

// As in the bundle, and for the same reason. It must come before ink loads.
await vi.hoisted(async () => {
  Intl.Segmenter = (await import("../../src/tui/drawing/one-column.ts"))["Intl.Segmenter"];
});

/** A person at the screen, all in this process. */
class Seat extends Glass {
  hasLeft = false;

  constructor({ cols = 80, rows = 24, home = folderWith(), theme = undefined, isAscii = false }) {
    super(cols, rows);
    this.home = home;
    this.session = new Session(home);
    this.size = { width: cols, height: rows };
    this.isAscii = isAscii;
    this.controller = new Controller(this.session, { TERM: "xterm-256color", STATION_THEME: theme }, this);
    this.state = this.controller.screen;
    this.controller.left.then(() => Object.assign(this, { hasLeft: true }));
    this.show("\x1b[?7l");
    this.session.setLive(true);
    onTestFinished(() => this.close());
  }

  write(output) {
    this.show(output);
  }

  bell() {
    this.show("\x07");
  }

  useMouse() {}

  /** Each argument is one read from the terminal, with a pause after it. Returns the screen's text. */
  async press(...reads) {
    for (const keys of reads) {
      await this.controller.typed(keys, true);
      await this.look();
    }
    return this.text;
  }

  do(...lines) {
    return this.press(...lines.map(command));
  }

  clickOn(text, offset = 0) {
    const { x, y } = this.find(text);
    return this.press(click({ x: x + offset, y }));
  }

  async look() {
    // A debugger's stop, or a program's end, may come a turn after its command has returned.
    do await nextTurn();
    while (this.state.working.size > 0 && !this.state.dialog && !this.state.playback);
    this.controller.draw();
    await this.show("");
    return this.text;
  }

  async until(text) {
    const deadline = performance.now() + PATIENCE_MS;
    while (!(await this.look()).includes(text)) {
      if (performance.now() > deadline) throw new Error(`the screen never showed ${text}:\n${this.text}`);
      await sleep(1);
    }
    return this.text;
  }

  /** The inside of the window that shows a pane. */
  pane(name) {
    const { x, y, width, height } = this.controller.frame.tiles.find(({ shows }) => shows === name);
    return this.rows.slice(y + 1, y + height - 1).map((row) => row.slice(x + 1, x + width - 1).trimEnd());
  }

  get editorText() {
    return this.state.panes.editor.manuscript.buffer.text;
  }

  get status() {
    return this.rows.at(-1);
  }

  /** As the end of the process would. */
  close() {
    this.controller.close();
    this.state.drafts.keep();
    this.state.drafts.keepResidents();
    this.session.close();
  }
}

/** Options: `machine`, `cols`, `rows`, `home`, `theme`, `isAscii`. */
export async function sit({ machine = "toy", ...options } = {}) {
  const seat = new Seat(options);
  await seat.do(`machine ${machine}`);
  return seat;
}
