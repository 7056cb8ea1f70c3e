import { UserError } from "../../core/errors.ts";

/** Work on the host that may be refused without stopping anything else. The same refusal is not reported twice running. */
export class Attempts {
  private readonly warn: (message: string) => void;
  private lastRefusal = "";

  constructor(warn: (message: string) => void) {
    this.warn = warn;
  }

  /** False if the action was refused. `consequence` tells the user what follows from that. */
  succeeds(action: () => void, consequence = ""): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error.message !== this.lastRefusal)
        this.warn(consequence ? `${error.message}. ${consequence}` : error.message);
      this.lastRefusal = error.message;
      return false;
    }
  }

  /** The trouble is over, so its return would be news. */
  forget(): void {
    this.lastRefusal = "";
  }
}
