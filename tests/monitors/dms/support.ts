import { fileText } from "../../../src/io/disk.ts";
import { boot } from "../../support/station.ts";

/** `⏎` is Return, `⌫` RUBOUT, and `^X` a control key. */
export function keysOf(text) {
  const control = (_, letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0o100);
  return text
    .replaceAll("⏎", "\r")
    .replaceAll("⌫", "\x7f")
    .replace(/\^([A-Z[])/g, control);
}

/** A PDP-8 whose `say` types keys, one at a time as a person would, and returns what was printed. */
export async function pdp8(files = {}) {
  const driver = await boot("pdp8");
  for (const [name, text] of Object.entries(files)) driver.put(name, text);
  const runOut = () => driver.runner.run({ until: driver.runner.state.clock.now + 600e9 });
  await runOut();
  return Object.assign(driver, {
    async say(text) {
      const from = driver.output.length;
      for (const key of keysOf(text)) {
        driver.runner.give({ kind: "keys", console: 0, text: key });
        await runOut();
      }
      return driver.output.slice(from);
    },
    async paste(text) {
      const from = driver.output.length;
      driver.runner.give({ kind: "keys", console: 0, text: keysOf(text) });
      await runOut();
      return driver.output.slice(from);
    },
    file(key) {
      const file = driver.runner.state.disk.get(key);
      return file && fileText(file);
    },
    mount(device, bytes = []) {
      driver.runner.give({ kind: "attach", device, medium: { name: "tape", bytes: Uint8Array.from(bytes) } });
    },
    punched: () => Buffer.from(driver.runner.state.punch.frames, "latin1"),
  });
}
