import { type Preferences, readPreferences, writePreferences } from "../io/host/preferences.ts";
import { Attempts } from "../session/storage/attempts.ts";

/** The theme, the command history and the last files. A session with no home, such as a replay, keeps none. */
export class Remembered {
  preferences: Preferences = { history: [], files: {} };
  private readonly home: string | undefined;
  private kept: string;

  /** A file that cannot be read is left as it is, and never written over. */
  constructor(home: string | undefined, warn: (message: string) => void) {
    const read = (): void => {
      if (home !== undefined) this.preferences = readPreferences(home) ?? this.preferences;
    };
    const isRead = new Attempts(warn).succeeds(read, "Until it is moved away, the screen remembers nothing");
    this.home = isRead ? home : undefined;
    this.kept = JSON.stringify(this.preferences);
  }

  /** A home that cannot be written has been reported for the sake of its disks. */
  keep(): void {
    const { home, preferences } = this;
    const now = JSON.stringify(preferences);
    if (home === undefined || now === this.kept) return;
    this.kept = now;
    new Attempts(() => undefined).succeeds(() => writePreferences(home, preferences));
  }
}
