import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Size } from "../panels/pane.ts";
import type { Session } from "../session/session.ts";
import { dispatch } from "./commands/table.ts";
import { compose, type Frame } from "./drawing/frame.ts";
import { Painter } from "./drawing/painter.tsx";
import { routeKey, routeMouse } from "./keyboard/routing.ts";
import { type Display, ScreenState } from "./screen-state.ts";
import { EventDecoder, type TerminalEvent, takeEvent } from "./terminal/decoder.ts";

/** As much of a terminal as the controller needs. */
export interface TerminalOutput {
  readonly size: Size;
  /** It cannot show UTF-8. */
  readonly isAscii: boolean;
  write(text: string): void;
  suspend(): void;
  bell(): void;
  useMouse(isOn: boolean): void;
}

const FRAME_MS = 40;
/** While a program runs, it gets this many times the host's time that drawing does. */
const WORK_PER_FRAME = 6;
const MAX_FRAME_MS = 250;
/** An ESC with nothing after it for this long is the Escape key. */
const ESCAPE_MS = 150;
/** The rest of a sequence that has been begun is waited for this long. */
const SEQUENCE_MS = 600;
/** Keys typed ahead wait this long for a command to finish. After that they go on, so that F6 can end it. */
const TYPE_AHEAD_MS = 1500;
const BELL_MS = 100;

/** Runs the screen on a terminal: takes input in order, and draws when, and only when, something has changed. */
export class Controller implements Display {
  readonly screen: ScreenState;
  /** Settles when the user has quit. */
  readonly left: Promise<void>;
  leave: () => void = () => undefined;
  private readonly terminal: TerminalOutput;
  private readonly decoder = new EventDecoder();
  private readonly painter: Painter;
  private frame: Frame = { tiles: [] };
  private queue: TerminalEvent[] = [];
  private draining: Promise<void> | undefined;
  private escapeTimer: NodeJS.Timeout | undefined;
  private frameTimer: NodeJS.Timeout | undefined;
  private urgentFrame: NodeJS.Immediate | undefined;
  private nextFrameMs = 0;
  private nextBellMs = 0;
  private awaitsEcho = false;
  private isClosed = false;

  constructor(session: Session, environment: NodeJS.ProcessEnv, terminal: TerminalOutput) {
    this.terminal = terminal;
    this.painter = new Painter(terminal.isAscii);
    this.left = new Promise((resolve) => {
      this.leave = resolve;
    });
    this.screen = new ScreenState(session, environment, this, (line) => dispatch(this.screen, line));
  }

  /** What the terminal sent. The promise settles when it has all been handed on. */
  typed(text: string, hasPaused = false): Promise<void> {
    clearTimeout(this.escapeTimer);
    this.escapeTimer = undefined;
    this.queue = this.queue.concat(this.decoder.decode(text, hasPaused));
    if (this.decoder.isUndecided) this.awaitRest();
    this.draining ??= this.drain();
    return this.draining;
  }

  changed(): void {
    if (this.frameTimer || this.urgentFrame || this.isClosed) return;
    this.frameTimer = setTimeout(() => this.draw(), Math.max(0, this.nextFrameMs - performance.now()));
  }

  printed(): void {
    if (this.awaitsEcho) this.drawSoon();
    else this.changed();
    this.awaitsEcho = false;
  }

  repaint(): void {
    this.painter.forget();
    this.drawSoon();
  }

  bell(): void {
    if (performance.now() < this.nextBellMs) return;
    this.nextBellMs = performance.now() + BELL_MS;
    this.terminal.bell();
  }

  useMouse(isOn: boolean): void {
    this.terminal.useMouse(isOn);
  }

  suspend(): void {
    this.terminal.suspend();
  }

  draw(): void {
    this.cancelFrames();
    if (this.isOpening()) return;
    const began = performance.now();
    this.frame = compose(this.screen, this.terminal.size);
    this.terminal.write(this.painter.paint(this.frame, this.screen.theme));
    const took = performance.now() - began;
    // Only its clock and counters move while a machine marks time.
    const least = this.screen.session.current?.pacer.isMarkingTime ? MAX_FRAME_MS : FRAME_MS;
    this.nextFrameMs = began + took + Math.min(Math.max(least, WORK_PER_FRAME * took), MAX_FRAME_MS);
  }

  close(): void {
    this.isClosed = true;
    this.cancelFrames();
    clearTimeout(this.escapeTimer);
    this.screen.playback?.stop();
    for (const editor of this.screen.drafts.editors.values()) editor.close();
  }

  private awaitRest(): void {
    const timer = setTimeout(
      async () => {
        // On a busy host the timer may come before input that has been waiting.
        await nextTurn();
        if (this.escapeTimer === timer && !this.isClosed) await this.typed("", true);
      },
      this.decoder.isInSequence ? SEQUENCE_MS : ESCAPE_MS,
    );
    this.escapeTimer = timer;
  }

  private drawSoon(): void {
    if (!this.isClosed) this.urgentFrame ??= setImmediate(() => this.draw());
  }

  private cancelFrames(): void {
    clearTimeout(this.frameTimer);
    clearImmediate(this.urgentFrame);
    this.frameTimer = this.urgentFrame = undefined;
  }

  private async drain(): Promise<void> {
    const { screen } = this;
    await Promise.resolve();
    while (this.queue.length > 0 && !this.isClosed) {
      const [next] = this.queue;
      // Only a key that ends a slow command may overtake it.
      while (this.isBusy() && !("name" in next && next.name === "f6")) await sleep(1);
      if (this.isClosed) break;
      const { dialog, playback, page, focus } = screen;
      const takesText = !dialog && !playback && !page && (focus === "editor" || focus === "teletype");
      this.route(takeEvent(this.queue, takesText));
      // What was waiting for a dialog, or for the playback's key, goes on before the next key is read.
      if (dialog !== screen.dialog || playback || screen.working.size > 0) await nextTurn();
      this.drawSoon();
    }
    this.draining = undefined;
  }

  private route(input: TerminalEvent): void {
    const { screen } = this;
    if ("action" in input) routeMouse(screen, input, this.frame);
    else {
      this.awaitsEcho = true;
      routeKey(screen, input, this.frame);
    }
  }

  /** The machine named on the command line is still loading, and there is nothing else to show. */
  private isOpening(): boolean {
    const { session, page, playback } = this.screen;
    return !session.current && !page && !playback;
  }

  private isBusy(): boolean {
    const { dialog, playback, working, session } = this.screen;
    const isYoung = (beganMs: number): boolean =>
      !session.current || performance.now() - beganMs < TYPE_AHEAD_MS;
    return !dialog && !playback && [...working].some(({ beganMs }) => isYoung(beganMs));
  }
}
