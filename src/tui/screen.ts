import { UserError } from "../core/errors.ts";
import type { Source } from "../core/source.ts";
import type { Session } from "../session/session.ts";

export interface ScreenOptions {
  /** With neither, the screen opens on the menu. */
  readonly machine?: string;
  /** Played on the screen before the user takes over. */
  readonly script?: Source;
}

/** Runs the full screen until the user quits. */
export async function runScreen(_session: Session, _options: ScreenOptions): Promise<void> {
  throw new UserError("the full screen is not built yet: use --plain");
}
