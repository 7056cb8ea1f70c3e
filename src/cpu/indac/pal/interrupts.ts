/** The interrupt skip-chain (7.4.4): a device's flag runs users' modules in turn, until one gives INTRET. */
import { clearAll, interruptRequested, serveDevices } from "../../pdp8/bus.ts";
import { nextAddress } from "../../pdp8/state.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { linkageOf } from "../linkage.ts";
import type { Processor } from "../processor.ts";
import type { Interruption } from "../state.ts";
import { PORT_CODE } from "./digital-port.ts";
import { userError } from "./entries.ts";
import { ENTRIES } from "./equates.ts";
import { type MachineMode, setPlace } from "./machine-mode.ts";

function isRequested({ site, state }: Processor): boolean {
  const isPortFitted = (): boolean =>
    linkageOf(state.job).handlers.some(({ iot }) => (iot & ~7) === PORT_CODE);
  // The Teletype is the Executive's own, which answers its flag before the chain is asked.
  return (
    (site.plant.port.flag && isPortFitted()) || (interruptRequested(site.state) && !answerTeletype(site))
  );
}

/** True if nothing else wants an interrupt. */
function answerTeletype({ state }: Processor["site"]): boolean {
  state.teleprinter.flag = state.keyboard.flag = false;
  return !interruptRequested(state);
}

/** Lets the devices finish what is due, and begins an interrupt if one is asked for and allowed. */
export function pollDevices(p: Processor): void {
  const { cpu } = p.site.state;
  const [head] = linkageOf(p.state.job).chain;
  serveDevices(p.site.state);
  if (!head || p.state.interruption || !cpu.ion || cpu.ionDelay || cpu.inhibit || !isRequested(p)) return;
  const { ac, link, df } = cpu;
  p.state.interruption = { address: nextAddress(cpu), ac, link, df, device: "", links: [] };
  setPlace(cpu, head.entry, 0);
  cpu.ac = cpu.link = 0;
  cpu.ion = false;
}

function dismiss(p: Processor, { address, ac, link, df }: Interruption): void {
  const { cpu } = p.site.state;
  setPlace(cpu, address, df);
  Object.assign(cpu, { ac, link, ion: true });
  p.state.interruption = null;
}

/** A device that the job names in .INTERRUPT calls the INTERRUPT SNAP (3.6.1.1.2). Any other only wakes its handler. */
function callSnap({ state, scheduler }: Processor, device: string): void {
  const status = state.job.interrupts.findIndex((name) => device.split(",").includes(name)) + 1;
  if (status > 0) scheduler.interrupt(status);
}

/** One instruction at interrupt level. */
export function stepInterrupt(p: Processor, machine: MachineMode, interruption: Interruption): void {
  const { state: hardware, plant } = p.site;
  const address = nextAddress(hardware.cpu);
  const link = linkageOf(p.state.job).chain.find(({ entry }) => entry === address);
  if (link) interruption.device = link.device;
  try {
    const entry = machine.step(interruption.links);
    if (entry === undefined) return;
    if (entry === "SYSOUT") userError(p, hardware.core[ENTRIES.SYSOUT - 1]);
    if (entry === "CHAIN END")
      throw new ExecutiveError(
        ERROR.interruptChain,
        "a device interrupted, and no module of the chain answered",
      );
    if (entry !== "INTRET") sysout(`a module of the interrupt chain must end with INTRET, not ${entry}`);
    dismiss(p, interruption);
    callSnap(p, interruption.device);
  } catch (error) {
    // The flag is still up, and would bring the same error again without end.
    clearAll(hardware);
    plant.port.flag = false;
    dismiss(p, interruption);
    throw error;
  }
}
