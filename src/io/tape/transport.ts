/** A paper-tape reader and a punch, whatever drives them. */
import { MAX_MEDIA_BYTES } from "../../core/limits.ts";
import type { RawFile } from "../../core/source.ts";

export interface ReaderState {
  /** Frozen. */
  tape: RawFile | null;
  position: number;
}

export interface PunchState {
  /** Empty when no file is attached; what is punched then is lost. */
  name: string;
  /** A character for each frame: a string is shared between checkpoints, and an array would be copied. */
  frames: string;
}

export function newReader(): ReaderState {
  return { tape: null, position: 0 };
}

export function newPunch(): PunchState {
  return { name: "", frames: "" };
}

export function mountTape(reader: ReaderState, file: RawFile | null): void {
  reader.tape = file && Object.freeze({ name: file.name, bytes: new Uint8Array(file.bytes) });
  reader.position = 0;
}

/** Undefined past the end, or with no tape. */
export function readFrame(reader: ReaderState): number | undefined {
  return framesLeft(reader).length > 0 ? reader.tape?.bytes[reader.position++] : undefined;
}

export function framesLeft({ tape, position }: ReaderState): Uint8Array {
  return tape ? tape.bytes.subarray(position) : new Uint8Array();
}

export function punchFrames(punch: PunchState, frames: Uint8Array | readonly number[]): void {
  if (punch.name === "" || punch.frames.length + frames.length > MAX_MEDIA_BYTES) return;
  punch.frames += Buffer.from(frames).toString("latin1");
}

export function punchedBytes({ frames }: PunchState): Uint8Array {
  return new Uint8Array(Buffer.from(frames, "latin1"));
}
