import fc from "fast-check";

// Every property test draws the same cases on every run. STATION_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.STATION_SEED ?? 1971) });
