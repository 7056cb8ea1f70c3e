/** A disk or a DECtape: words in frozen tracks, so that a checkpoint costs only what was written since the last. */

/** A stretch of the image. It need not be a track of the real drive. */
export interface Track {
  readonly words: Uint16Array;
}

export interface Medium {
  /** Empty when no image is attached. */
  name: string;
  /** Frozen: a write replaces it. A track that is absent reads as zeros. */
  tracks: readonly (Track | null)[];
  writes: number;
}

export const TRACK_WORDS = 2048;

export function newMedium(): Medium {
  return { name: "", tracks: tracksOf(new Uint16Array()), writes: 0 };
}

export function tracksOf(words: Uint16Array): Medium["tracks"] {
  const tracks = Array.from({ length: Math.ceil(words.length / TRACK_WORDS) }, (_, index) => {
    const track = new Uint16Array(TRACK_WORDS);
    track.set(words.subarray(index * TRACK_WORDS, (index + 1) * TRACK_WORDS));
    return Object.freeze({ words: track });
  });
  return Object.freeze(tracks);
}

export function wordAt({ tracks }: Medium, address: number): number {
  return tracks[Math.floor(address / TRACK_WORDS)]?.words[address % TRACK_WORDS] ?? 0;
}

/** The first `count` words, or all as far as the last track. */
export function wordsOf({ tracks }: Medium, count = tracks.length * TRACK_WORDS): Uint16Array {
  const words = new Uint16Array(Math.max(count, tracks.length * TRACK_WORDS));
  for (const [index, track] of tracks.entries()) if (track) words.set(track.words, index * TRACK_WORDS);
  return words.subarray(0, count);
}

export function writeWords(medium: Medium, address: number, words: ArrayLike<number>): void {
  const tracks = [...medium.tracks];
  for (let done = 0; done < words.length; ) {
    const index = Math.floor((address + done) / TRACK_WORDS);
    const track = tracks[index]?.words.slice() ?? new Uint16Array(TRACK_WORDS);
    for (let at = (address + done) % TRACK_WORDS; at < TRACK_WORDS && done < words.length; at++)
      track[at] = words[done++];
    while (tracks.length < index) tracks.push(null);
    tracks[index] = Object.freeze({ words: track });
  }
  medium.tracks = Object.freeze(tracks);
  medium.writes++;
}
