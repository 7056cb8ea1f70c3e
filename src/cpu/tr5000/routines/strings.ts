/** STRCAT, STRCHR, STRLEN, STRNCPY, STRRCHR, STRSCAN and STRSTR. An index counts from 1, and 0 is "not found". */
import type { Cpu } from "../cpu.ts";
import { storeString } from "../memory.ts";
import { RunError } from "../run-error.ts";
import { isIntegral, isString, type Reference, type Type, typeName } from "../types.ts";
import {
  type Call,
  type Check,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  repeated,
  required,
} from "./routine.ts";
import { Scanner } from "./scanner.ts";

interface Conversion {
  readonly needs: string;
  suits(type: Type): boolean;
  scan(scanner: Scanner): number | string | undefined;
}

const CONVERSIONS: Readonly<Record<string, Conversion>> = {
  "%D": { needs: "an integer", suits: isIntegral, scan: (scanner) => scanner.integer() },
  "%C": { needs: "a CHAR", suits: isIntegral, scan: (scanner) => scanner.character() },
  "%F": { needs: "a FLOAT", suits: (type) => typeName(type) === "FLOAT", scan: (scanner) => scanner.float() },
  "%S": { needs: "a CHAR array", suits: isString, scan: (scanner) => scanner.word() },
};

const piecesOf = (format: string): string[] => format.match(/%.?|./gs) ?? [];

const validFormat: Check = (format) => {
  const isUnknown = (piece: string): boolean => /^%[^%]?$/s.test(piece) && !CONVERSIONS[piece.toUpperCase()];
  const wrong = piecesOf(String(format)).find(isUnknown);
  return wrong && `has ${wrong}, and the conversions are %D, %C, %F and %S`;
};

/** As in C, a blank in the format passes over blanks, and any other character must be the next in the source. */
function scan(_: Cpu, call: Call): number {
  const scanner = new Scanner(call.string("source-string"));
  const targets = call.all("target-list");
  let converted = 0;
  for (const piece of piecesOf(call.string("format"))) {
    const conversion = CONVERSIONS[piece.toUpperCase()];
    if (conversion) {
      if (converted === targets.length) break;
      const target = targets[converted].value as Reference;
      if (!conversion.suits(target))
        throw new RunError(
          `${piece} needs ${conversion.needs}, and target ${converted + 1} is ${typeName(target)}`,
        );
      const value = conversion.scan(scanner);
      if (value === undefined) break;
      call.putIn(target, value);
      converted++;
    } else if (piece === " " || piece === "\t") scanner.skipBlanks();
    else if (scanner.take(1) !== piece[0]) break;
  }
  return converted;
}

function characterSearch(find: (text: string, character: string) => number): Routine {
  return {
    parameters: [required("string-to-search", "string"), required("character-to-find", "integer")],
    returns: RETURNS_INTEGER,
    run: (_, call) =>
      find(call.string("string-to-search"), String.fromCharCode(call.number("character-to-find") & 0xff)) + 1,
  };
}

export const STRING_ROUTINES: Routines = {
  STRCAT: {
    parameters: [required("target-string", "buffer"), required("source-string", "string")],
    returns: RETURNS_INTEGER,
    run: ({ run }, call) =>
      storeString(
        run.memory,
        call.reference("target-string"),
        call.string("target-string") + call.string("source-string"),
      ),
  },
  STRCHR: characterSearch((text, character) => text.indexOf(character)),
  STRLEN: {
    parameters: [required("string", "string")],
    returns: RETURNS_INTEGER,
    run: (_, call) => call.string("string").length,
  },
  STRNCPY: {
    parameters: [
      required("source-string", "string"),
      required("copy-from", "integer"),
      required("copy-number", "integer"),
      required("target-string", "buffer"),
    ],
    returns: RETURNS_INTEGER,
    run({ run }, call) {
      const from = call.number("copy-from") - 1;
      if (from < 0) throw new RunError(`the index ${from + 1} is out of range: a string begins at 1`);
      const part = call.string("source-string").slice(from, from + Math.max(0, call.number("copy-number")));
      return storeString(run.memory, call.reference("target-string"), part);
    },
  },
  STRRCHR: characterSearch((text, character) => text.lastIndexOf(character)),
  STRSCAN: {
    parameters: [
      required("source-string", "string"),
      required("format", "string", validFormat),
      repeated(required("target-list", "text variable")),
    ],
    returns: RETURNS_INTEGER,
    run: scan,
  },
  STRSTR: {
    parameters: [required("string-to-search", "string"), required("sub-string-to-find", "string")],
    returns: RETURNS_INTEGER,
    run: (_, call) => call.string("string-to-search").indexOf(call.string("sub-string-to-find")) + 1,
  },
};
