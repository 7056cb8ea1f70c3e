/** The card reader and the Teletype's tape reader: each holds records, and gives them one at a time. */

export interface ReaderState {
  /** Frozen. */
  records: readonly string[];
  next: number;
}

export const newReader = (lines: readonly string[] = []): ReaderState => ({
  records: Object.freeze([...lines]),
  next: 0,
});

export const isEmpty = (reader: ReaderState): boolean => reader.next >= reader.records.length;

export function nextRecord(reader: ReaderState): string | undefined {
  return isEmpty(reader) ? undefined : reader.records[reader.next++];
}
