/** Tells a host file from a file on the machine's disk, by what the user typed. */
import { relative, resolve } from "node:path";
import { extensionOf } from "../../core/source.ts";
import { hostFileExists } from "../../io/host/files.ts";
import { machineOfPath } from "../../panels/editor/languages.ts";
import { pathIn } from "../../session/commands/command.ts";
import { parseText } from "../../session/scripts/words.ts";
import type { ScreenState } from "../screen-state.ts";

export const hostPath = (typed: string): string => pathIn({ folder: "." }, typed);

/** It has a slash, or the extension of a source. */
export function looksLikePath(typed: string): boolean {
  const text = parseText(typed);
  return text.includes("/") || machineOfPath(text) !== undefined;
}

/** For opening, where a file that exists settles it. */
export function namesHostFile(screen: ScreenState, typed: string): boolean {
  const text = parseText(typed);
  const runner = screen.session.current;
  const isOnHost = hostFileExists(hostPath(typed));
  if (text.includes("/") || (isOnHost && extensionOf(text) !== "")) return true;
  if (runner?.definition.files.find(runner.state.disk, text) !== undefined) return false;
  return isOnHost || looksLikePath(typed);
}

/** As a command spells it. */
export const quotedPath = (path: string): string =>
  /^[^\s"\p{Cc}]+$/u.test(path) ? path : JSON.stringify(path);

/** From the working folder, if it lies in that. */
export function shortPath(path: string): string {
  const near = relative(".", path);
  return near.startsWith("..") ? resolve(path) : near;
}
