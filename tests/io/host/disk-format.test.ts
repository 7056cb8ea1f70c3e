import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diskFile } from "../../../src/io/disk.ts";
import { readDiskFile, writeDiskFile } from "../../../src/io/host/disk-format.ts";
import { folderWith } from "../../support/station.ts";

const AWKWARD = ["a", "\\", '"', "\n", "\0", "é", "€", "😀", "\ufeff", '\n    "data": "'];
const pattern = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1 }).map((text) => Buffer.from(text)),
  fc.uint8Array({ minLength: 1 }),
);
/** Some are long enough to be written in several pieces. */
const file = fc
  .tuple(
    fc.constantFrom("text", "data"),
    pattern,
    fc.constantFrom(0, 1, 30_000),
    fc.constantFrom({}, { data: "" }),
  )
  .map(([kind, bytes, times, attributes]) =>
    diskFile(kind, Buffer.alloc(bytes.length * times, bytes), attributes),
  );

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const summary = (disk) => [...disk].map(([name, { bytes, ...rest }]) => [name, rest, sha256(bytes)]);

test("any disk is written as the documented JSON, and read back however that is laid out", () => {
  const path = join(folderWith(), "disk");
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.string(), file), { maxLength: 3 }), (files) => {
      const disk = new Map(files);
      writeDiskFile(path, "pdp8", disk);
      expect(summary(readDiskFile(path, "pdp8"))).toEqual(summary(disk));
      const stored = JSON.parse(readFileSync(path, "utf8"));
      expect(stored.sha256).toBe(sha256(JSON.stringify(stored.contents)));
      for (const text of [JSON.stringify(stored), JSON.stringify(stored, null, 1).replaceAll("\n", "\r\n")]) {
        writeFileSync(path, text);
        expect(summary(readDiskFile(path, "pdp8"))).toEqual(summary(disk));
      }
    }),
    { numRuns: 30 },
  );
});
