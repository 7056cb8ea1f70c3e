/** A program's comment may name its bench: `station: dut D` or `station: attach plant NAME`. */
import { dirname, isAbsolute, join } from "node:path";
import { crc32 } from "node:zlib";
import type { Diagnostic } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import type { SyntaxRule } from "../../core/language.ts";
import type { Assembly } from "../../core/machine.ts";
import type { DutFile, Socket } from "../../core/socket.ts";
import { stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { readDutFile } from "../../io/host/boards.ts";
import { hostFileExists } from "../../io/host/files.ts";
import { deviceNamed, type Input, socketOf } from "./inputs.ts";

const LINES_SEARCHED = 10;
const REQUEST =
  /\bstation:[ \t]*(dut|attach[ \t]+plant)[ \t]+(?:"([^"]+)"|([^\s;"]+?)(?=\*\/|[.,]?(?:[\s;]|$)))/i;
const COMMENT_END = /^[.,]?\s*(\*\/|[;$]|$)/;
const OTHER_REQUEST = /\bstation:[ \t]*[a-z]/;

/** The program's file, if it has just been loaded from the host. One that is run from the disk never reaches the host. */
type HostFile = string | undefined;

/**
 * Gives the machine what its program names, unless the user has connected something. What is there already is left
 * alone, with its faults. Returns a diagnostic for a request that cannot be met, and any warnings of the board's.
 */
export function connectNamedBench(
  assembly: Assembly,
  hostFile: HostFile,
  give: (input: Input) => readonly Diagnostic[],
): readonly Diagnostic[] {
  const { program, documents } = assembly.machine;
  const lines = program.source?.()?.split("\n", LINES_SEARCHED) ?? [];
  for (const [row, excerpt] of lines.entries()) {
    const match = REQUEST.exec(excerpt) ?? OTHER_REQUEST.exec(excerpt);
    if (!match) continue;
    // In capitals, as a Teletype has it, only the comment's end tells a request from "TEST STATION: DUT MUST BE CLEAN".
    if (!match[0].startsWith("station") && !COMMENT_END.test(excerpt.slice(match.index + match[0].length)))
      continue;
    const { name, language } = documents.document();
    if (isInString(excerpt, match.index, language.syntax)) continue;
    const place = { file: hostFile ?? name, line: row + 1, column: match.index + 1, excerpt };
    const [, verb, quoted, bare] = match;
    if (verb === undefined) {
      const explanation = "a comment can ask only for 'station: dut D' or 'station: attach plant NAME'";
      return [{ ...place, severity: "warning", explanation }];
    }
    try {
      const input = /^dut/i.test(verb)
        ? dutInput(assembly, quoted ?? bare, hostFile)
        : plantInput(assembly, quoted ?? bare);
      return input ? give(input) : [];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // Or the test would run on what the last program named.
      if (assembly.state.namedBench && assembly.machine.controls.socket) give({ kind: "dut", dut: "none" });
      return [{ ...place, severity: "error", explanation: error.message }];
    }
  }
  return [];
}

function dutInput({ machine, state }: Assembly, name: string, hostFile: HostFile): Input | undefined {
  const socket = socketOf(machine);
  const before = state.namedBench;
  if (!before && !socket.isEmpty()) return undefined;
  const file = hostFile === undefined ? undefined : fileBeside(hostFile, name, socket);
  if (hostFile !== undefined && !file && /[./]/.test(name))
    throw new UserError(`there is no '${name}' beside the program`);
  const named = { request: `dut ${name}`, checksum: file && checksumOf(file) };
  if (before?.request === named.request && (!file || before.checksum === named.checksum)) return undefined;
  // To a program that is on the machine's disk, `panel.cir` is PANEL.
  return { kind: "dut", dut: file ?? stemOf(name), named };
}

function fileBeside(program: string, name: string, { chips, namedFiles }: Socket): DutFile | undefined {
  if (chips.includes(upperCase(name))) return undefined;
  const path = isAbsolute(name) ? name : join(dirname(program), name);
  return hostFileExists(path) ? readDutFile(path, namedFiles) : undefined;
}

function checksumOf({ bytes, companions = [] }: DutFile): number {
  return companions.reduce((sum, { file }) => crc32(file.bytes, sum), crc32(bytes));
}

function plantInput({ machine, state }: Assembly, typed: string): Input | undefined {
  const { takes, isAttached } = deviceNamed(machine, "plant");
  const name = typed.toLowerCase();
  const named = { request: `attach plant ${name}` };
  if (isAttached?.() && (!state.namedBench || state.namedBench.request === named.request)) return undefined;
  if (typeof takes === "string" || !takes.includes(name))
    throw new UserError(`there is no plant '${typed}'; there is ${[takes].flat().join(", ")}`);
  return { kind: "attach", device: "plant", medium: { name, bytes: new Uint8Array() }, named };
}

/** The program has compiled, so text that is in no string is in a comment, even one that began on an earlier line. */
function isInString(line: string, column: number, syntax: readonly SyntaxRule[]): boolean {
  for (let at = 0; at <= column; ) {
    const [pattern, kind] =
      syntax.find(([rule]) => {
        rule.lastIndex = at;
        return rule.test(line) && rule.lastIndex > at;
      }) ?? [];
    at = pattern?.lastIndex ?? at + 1;
    if (at > column) return kind === "string";
  }
  return false;
}
