/** Boards that are kept on the tester's disk. */
import { decodeBytes } from "../../core/encoding.ts";
import { UserError } from "../../core/errors.ts";
import { KIB } from "../../core/limits.ts";
import { withCompanions } from "../../core/socket.ts";
import type { RawFile } from "../../core/source.ts";
import type { DiskFile } from "../../core/state.ts";
import { existingName, FILES } from "../../cpu/tr5000/disk.ts";
import type { TesterState } from "../../cpu/tr5000/state.ts";
import { type DiskBoards, namedFiles } from "../../io/bench/index.ts";
import { fileNamed } from "./documents.ts";

const GLANCE_BYTES = 64 * KIB;

/** A netlist that is not in UTF-8 is on the disk as data. */
const headOf = ({ bytes }: DiskFile): string => decodeBytes(bytes.subarray(0, GLANCE_BYTES));

const isTest = (file: DiskFile): boolean => /^[ \t]*PROGRAM[ \t]+[\w.-]+[ \t]*;/im.test(headOf(file));

/** It has a card that ends in a value, or an `.end`, or a part of PINS.ASC. */
export function looksLikeBoard(file: DiskFile): boolean {
  return (
    !isTest(file) &&
    /\n([RCLX][^\s(]*([ \t]+[^\s;]+){2}[ \t]+[\d{.]|\.end\s*$|Part .*\([TB]\))/i.test(headOf(file))
  );
}

export function diskBoards(state: TesterState): DiskBoards {
  const stored = (namedAs: string): RawFile | undefined => {
    const name = existingName(state.disk, namedAs);
    const file = state.disk.get(name ?? "");
    return name && file ? { name, bytes: file.bytes } : undefined;
  };
  return {
    find(typed) {
      if (!FILES.find(state.disk, typed)) return undefined;
      const { name, file } = fileNamed(state, typed);
      if (isTest(file)) throw new UserError(`${name} is a test, not a board or a chip. RUN ${name} runs it`);
      return withCompanions({ name, bytes: file.bytes }, namedFiles, stored);
    },
    choices: () =>
      [...state.disk]
        .filter(([, file]) => looksLikeBoard(file))
        .map(([name, file]) => ({ words: name, description: headOf(file).split("\n", 1)[0].trim() })),
  };
}
