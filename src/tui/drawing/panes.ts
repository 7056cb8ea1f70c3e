import { EditorPane } from "../../panels/editor/pane.ts";
import { InstrumentsPane } from "../../panels/instruments.ts";
import { MemoryPane } from "../../panels/memory.ts";
import { RegistersPane } from "../../panels/registers.ts";
import { TeletypePane } from "../../panels/teletype.ts";
import type { Session } from "../../session/session.ts";
import type { OpenMachine } from "../../session/storage/open-machines.ts";

/** One machine's panes. They last while the user is at another machine, unsaved text and all. */
export interface Panes {
  readonly teletype: TeletypePane;
  readonly editor: EditorPane;
  readonly registers: RegistersPane;
  readonly memory: MemoryPane;
  readonly instruments: InstrumentsPane;
}

export function newPanes(session: Session, opened: OpenMachine, changed: (news?: string) => void): Panes {
  return {
    teletype: new TeletypePane(session),
    editor: new EditorPane(() => opened.runner, changed),
    registers: new RegistersPane(session),
    memory: new MemoryPane(session),
    instruments: new InstrumentsPane(session),
  };
}
