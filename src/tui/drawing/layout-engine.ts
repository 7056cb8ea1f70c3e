/**
 * The bundle gives ink this in place of its layout engine's own entry, which awaits at the top level and so
 * cannot be CommonJS (see bin/chunks.js). It is filled in before the first frame.
 */
import { loadYoga } from "yoga-layout/load";

const engine = {};
export default engine;

export async function loadLayoutEngine(): Promise<void> {
  Object.assign(engine, await loadYoga());
}
