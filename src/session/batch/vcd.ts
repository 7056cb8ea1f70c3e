import type { Signal } from "../../core/controls.ts";
import { UserError } from "../../core/errors.ts";
import type { Runner } from "../running/runner.ts";

/** A machine's signals as a value change dump (IEEE 1364), from now on. */
export class Vcd {
  private readonly runner: Runner;
  private readonly signals: readonly Signal[];
  private readonly levels: ReturnType<Signal["read"]>[];
  private readonly origin: number;
  private readonly lines: string[];
  private stamped = 0;
  private ended = false;

  /** `spill` is handed the dump in pieces as it grows. */
  constructor(runner: Runner, spill?: (text: string) => void) {
    const { probe } = runner.machine.controls;
    if (!probe) throw new UserError(`${runner.name} has no signals to write as a VCD file`);
    this.runner = runner;
    this.signals = probe.signals();
    this.levels = this.signals.map((signal) => signal.read());
    this.origin = runner.state.clock.now;
    this.lines = [
      "$version station $end",
      "$timescale 1ns $end",
      `$scope module ${runner.name} $end`,
      ...this.signals.map(
        ({ name, bits }, at) => `$var wire ${bits} ${identifier(at)} ${name.replace(/\s/g, "_")} $end`,
      ),
      "$upscope $end",
      "$enddefinitions $end",
      "#0",
      "$dumpvars",
      ...this.signals.map((_, at) => this.change(at)),
      "$end",
    ];
    probe.listen(() => {
      if (this.ended) return;
      this.sample();
      if (this.lines.length > 0) spill?.(joined(this.lines.splice(0)));
    });
  }

  /** Ends the dump, and returns what has not been spilled. */
  text(): string {
    this.ended = true;
    this.sample();
    this.stamp();
    return joined(this.lines);
  }

  private sample(): void {
    for (const [at, signal] of this.signals.entries()) {
      const level = signal.read();
      if (level === this.levels[at]) continue;
      this.levels[at] = level;
      this.stamp();
      this.lines.push(this.change(at));
    }
  }

  private stamp(): void {
    const time = this.runner.state.clock.now - this.origin;
    if (time > this.stamped) this.lines.push(`#${time}`);
    this.stamped = Math.max(time, this.stamped);
  }

  private change(at: number): string {
    const digits = this.levels[at].toString(2);
    return this.signals[at].bits === 1 ? digits + identifier(at) : `b${digits} ${identifier(at)}`;
  }
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** Letters only: a code that begins with `#` or `$` is legal, and trips simple readers. */
function identifier(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : identifier(Math.floor(index / 26) - 1) + letter;
}
