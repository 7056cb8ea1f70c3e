// The rule of docs/architecture.md that is not about imports. .dependency-cruiser.js has the others.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/station.ts";

test("below the session there is only emulated time, and no chance", () => {
  const emulated = readdirSync(join(ROOT, "src"), { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /^(machines|monitors|langs|cpu|io(?!\/host)|core)\/.*\.ts$/.test(path));
  const host = /Math\.random|Date\.now|new Date\(\)|performance\.|process\.|setTimeout/;
  expect(emulated.length).toBeGreaterThan(100);
  expect(emulated.filter((path) => host.test(readFileSync(join(ROOT, "src", path), "utf8")))).toEqual([]);
});
