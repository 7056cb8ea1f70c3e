/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import { renameField } from "../../core/stored-state.ts";
import { type BenchVersion1, benchToVersion2 } from "../../io/bench/migrations.ts";
import type { SentryState } from "../../monitors/dopsy/state.ts";
import shape from "./state.shape.json" with { type: "json" };

function toVersion2(state: { bench: BenchVersion1; tester: object; run: object }): void {
  renameField(state, "desk", "document");
  benchToVersion2(state.bench);
  Object.assign(state.tester, { biased: 0, presetForce: null });
  Object.assign(state.run, { cautions: [] });
}

export const STORED: StoredState<SentryState> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: ({ stations, tester }) => ({
    stations,
    "tester.short": tester.short,
    "tester.long": tester.long,
    "tester.limits": tester.limits,
    "tester.dcLimits": tester.dcLimits,
  }),
};
