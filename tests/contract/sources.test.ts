// Every sample of every machine gives the same object code, however its file was saved.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { extensionOf } from "../../src/core/source.ts";
import { sampleDisk, samplesFolder } from "../../src/io/host/samples.ts";
import { MACHINES } from "../../src/machines/registry.ts";
import { languageOf } from "../../src/session/running/inputs.ts";
import { FORMS } from "../support/forms.ts";

describe.each(MACHINES)("$name", ({ name, extensions, load }) => {
  const samples = readdirSync(samplesFolder(name)).filter((file) => extensions.includes(extensionOf(file)));

  test.each(samples)("%s", async (file) => {
    const { definition } = await load();
    const disk = sampleDisk(name, definition.files);
    const compile = (bytes) =>
      languageOf(definition, file.toUpperCase()).compile({ name: file, bytes }, disk);
    const text = readFileSync(join(samplesFolder(name), file), "utf8");
    const plain = compile(Buffer.from(text));
    // LATE is there to show what its warning is about.
    const faults = ({ diagnostics }) =>
      diagnostics.filter(({ severity }) => file !== "late.tl" || severity === "error");
    expect(faults(plain)).toEqual([]);
    const object = Buffer.from(plain.object());
    const differing = Object.entries(FORMS).filter(
      ([, form]) => !object.equals(compile(form(text)).object()),
    );
    expect(differing.map(([how]) => how)).toEqual([]);
    const retyped = [text.toLowerCase(), text.replace(/^ +/gm, "\t"), `\n\n${text}\n \n`];
    expect(retyped.flatMap((other) => faults(compile(Buffer.from(other))))).toEqual([]);
  });

  test("a stray character is named, with its place", async () => {
    const { definition } = await load();
    for (const file of samples) {
      const bytes = Buffer.from(`\n §\n${readFileSync(join(samplesFolder(name), file), "utf8")}`);
      const { diagnostics } = languageOf(definition, file).compile({ name: file, bytes }, new Map());
      expect(diagnostics[0], file).toMatchObject({
        line: 2,
        column: 2,
        explanation: expect.stringContaining("U+00A7"),
      });
    }
  });
});
