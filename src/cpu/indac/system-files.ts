/** The system files that INDAC itself writes: its tables, and the pages of the FILE device. */
import type { Disk } from "../../core/state.ts";
import { diskFile } from "../../io/disk.ts";

export const TABLES_FILE = "<SD>";
export const DATA_FILE = "FILE";
/** Their sizes on a new disk (5.3.5). They may grow, and never shrink. */
export const TABLES_BLOCKS = 0o3;
export const DATA_BLOCKS = 0o106;

const keyOf = (name: string): string => `${name}.SYS`;

export function readSystemFile(disk: Disk, name: string, kind: string): Uint8Array | undefined {
  const file = disk.get(keyOf(name));
  return file?.kind === kind ? file.bytes : undefined;
}

export function writeSystemFile(
  disk: Disk,
  name: string,
  kind: string,
  bytes: Uint8Array,
  blocks: number,
): void {
  disk.set(keyOf(name), diskFile(kind, bytes, { blocks }));
}
