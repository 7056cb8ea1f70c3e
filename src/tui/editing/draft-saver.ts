import { resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { type Draft, DraftStore } from "../../io/host/drafts.ts";
import { hostFileExists } from "../../io/host/files.ts";
import { homeFolder } from "../../io/host/home.ts";
import { HostText } from "../../panels/editor/host-text.ts";
import type { Manuscript } from "../../panels/editor/manuscript.ts";
import type { EditorPane } from "../../panels/editor/pane.ts";
import { Attempts } from "../../session/storage/attempts.ts";

/** Even a station that is killed outright loses no more typing than this. */
const INTERVAL_MS = 1000;

const draftOf = (text: Manuscript): Draft => ({
  name: text.name,
  language: text.language.name,
  text: text.buffer.text,
  ...(text instanceof HostText && { path: resolve(text.file.path), digest: text.digest }),
});

/** Keeps a draft of every editor that has unsaved text, and none of one that has not. */
export class DraftSaver {
  /** By machine. */
  readonly editors = new Map<string, EditorPane>();
  private readonly store: DraftStore;
  private readonly hasHome: boolean;
  private readonly attempts: Attempts;
  private readonly kept = new Map<string, string>();
  private readonly pinned = new Set<string>();
  private readonly offered = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  /** A session with no home, such as a replay, still keeps its drafts in the usual one, but is offered none. */
  constructor(home: string | undefined, warn: (message: string) => void) {
    this.store = new DraftStore(homeFolder(home));
    this.hasHome = home !== undefined;
    this.attempts = new Attempts(warn);
  }

  keepSoon(): void {
    this.timer ??= setTimeout(() => this.keep(), INTERVAL_MS).unref();
  }

  /** False if some draft could not be written. */
  keep(): boolean {
    clearTimeout(this.timer);
    this.timer = undefined;
    return [...this.editors].map(([machine, editor]) => this.keepOne(machine, editor)).every(Boolean);
  }

  /**
   * A program typed at the prompt goes when the power does, as it did then, and a question about every scrap would
   * be a nuisance. So the last one is put by unasked. Returns the machines whose programs were.
   */
  keepResidents(): string[] {
    if (!this.hasHome) return [];
    return [...this.editors].flatMap(([machine, editor]) => {
      const resident = editor.resident ?? editor.hiddenResident;
      if (!resident) return [];
      const write = (): void => this.store.write(this.store.residentPathFor(machine), draftOf(resident));
      return this.attempts.succeeds(write, "The program is not kept") ? [machine] : [];
    });
  }

  hasResident(machine: string): boolean {
    return this.hasHome && hostFileExists(this.store.residentPathFor(machine));
  }

  /** UserError if there is none, or it is damaged. */
  resident(machine: string): Draft {
    if (!this.hasResident(machine)) throw new UserError(`no program was left in the ${machine}'s memory`);
    return this.store.read(this.store.residentPathFor(machine));
  }

  /** A text that is saved on a disk which lives only in memory is not safe yet, so its draft is pinned. */
  pin(machine: string, isPinned: boolean): void {
    if (isPinned) this.pinned.add(machine);
    else this.pinned.delete(machine);
  }

  /** The user has given up a machine's unsaved text. */
  abandon(machine: string): void {
    this.editors.delete(machine);
    this.remove(this.store.pathFor(machine));
  }

  /** What earlier stations left of a machine, the first time that it is asked. A damaged draft is reported and left. */
  leftOver(machine: string): { path: string; draft: Draft }[] {
    if (!this.hasHome || this.offered.has(machine)) return [];
    this.offered.add(machine);
    const found: { path: string; draft: Draft }[] = [];
    for (const path of this.store.orphans(machine))
      this.attempts.succeeds(() => found.push({ path, draft: this.store.read(path) }), "It is left as it is");
    return found;
  }

  remove(path: string): void {
    this.attempts.succeeds(() => this.store.remove(path), "It will be offered again");
  }

  private keepOne(machine: string, { unsaved }: EditorPane): boolean {
    if (!unsaved) {
      if (!this.pinned.has(machine) && this.kept.delete(machine)) this.remove(this.store.pathFor(machine));
      return true;
    }
    const { buffer } = unsaved;
    if (this.kept.get(machine) === buffer.text) return true;
    return this.attempts.succeeds(() => {
      this.store.write(this.store.pathFor(machine), draftOf(unsaved));
      this.kept.set(machine, buffer.text);
    }, "Unsaved editor text would not survive a hang-up");
  }
}
