/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import { type BenchVersion1, benchToVersion2 } from "../../io/bench/migrations.ts";
import type { Tr5000State } from "../../monitors/tr5000/state.ts";
import shape from "./state.shape.json" with { type: "json" };

function toVersion2({
  bench,
  run,
}: {
  bench: BenchVersion1;
  run: { memory: object; tables: object[] } | null;
}): void {
  benchToVersion2(bench);
  for (const pages of run ? [run.memory, ...run.tables] : [])
    Object.assign(pages, { blank: 0, maxWritable: 64 });
}

export const STORED: StoredState<Tr5000State> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: () => ({}),
};
