/** Brings the samples on a disk from an earlier release up to date, unless the user has changed them. */
import { createHash } from "node:crypto";
import type { Disk } from "../../core/state.ts";
import { diskFile } from "../disk.ts";

/** How the SHA-256 of each sample has begun in any release, by machine and name. A release adds its own. */
const RELEASED: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>> = {
  dmachine: {
    DIVIDE: ["9dc0739aa8265459"],
    GCD: ["db96351bac5e5aaf"],
    LATE: ["5b2e7be72c3c8caa"],
    SIEVE: ["48c9e0f8fa02f556"],
    "TINY-SUM": ["3c6a87e93b52c6b6"],
    TINY: ["2e51f105cc1284f4"],
  },
  hp3000: {
    DISCDIAG: ["a989abc08b4ca3d7"],
    GUESS: ["65e22312950677cf"],
    HANOI: ["5f02c40d5486cf41"],
    IOMAP: ["b8f4406668881e45"],
    OVERLAP: ["4ab9a3b630633aba"],
    PI: ["f46a11656f454eb3"],
    PRIMES: ["73c9c7f45a3e9c0c"],
  },
  pdp8: {
    BATH: ["fd94b7e7d58f6e19"],
    DOOR: ["74898527f49f7771"],
    GUES: ["d0e1bc24ea96540b"],
    HELO: ["d73fc3a7bc253a2f"],
    LAMP: ["fcc6911ee69541fc"],
    PRIM: ["a744a946ade63d72"],
    TRND: ["639d1f58bea91c4a"],
  },
  sentry: {
    ADDER: ["cfce996c30db7a6e"],
    COUNT: ["be5643724cc548ba"],
    CURVE: ["7b817313b5ea4d53"],
    DC7400: ["bbcaed53d027e6d2"],
    FN7400: ["26a6b09b3a70c685"],
    HANOI: ["9b90d6c477b9e513"],
    LEAK: ["2e2252478f9e9695"],
    SELFCK: ["aa662700b955c2ef"],
    TTL: ["17d43c046c3e6172"],
  },
  tr5000: {
    FLASH: ["1f4d5d6b37e738b9"],
    PANEL: ["e48777bbd4d8cd48"],
    PANELICT: ["2c3d1bb7def925c4"],
    QUADNAND: ["9fd01025bfeee61c"],
    RACK: ["c05e5d7119e6f6ae"],
    SERIALNO: ["6e6497d84672fd6a"],
  },
};

/** `newDisk` gives today's samples. One that was deleted stays deleted, and the directory's attributes are kept. */
export function refreshSamples(machine: string, disk: Disk, newDisk: () => Disk): void {
  for (const [name, sample] of newDisk()) {
    const file = disk.get(name);
    if (file?.kind !== sample.kind || Buffer.compare(file.bytes, sample.bytes) === 0) continue;
    const digest = createHash("sha256").update(file.bytes).digest("hex");
    if (RELEASED[machine]?.[name]?.some((start) => digest.startsWith(start)))
      disk.set(name, diskFile(sample.kind, sample.bytes, file.attributes));
  }
}
