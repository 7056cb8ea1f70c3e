/** The monitor's GENERATE. */
import { MILLISECOND } from "../../core/clock.ts";
import { type Dialogue, elapse } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import { extensionOf, stemOf } from "../../core/source.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { BOARD_EXTENSIONS, FILES, lastPart, NAME_RULE } from "../../cpu/tr5000/disk.ts";
import { checkedName, fileText, textFile } from "../../io/disk.ts";
import { looksLikeBoard } from "./boards.ts";
import { CONTROL_C, type Context, printDiagnostics } from "./context.ts";
import { generateTest } from "./generator/generate.ts";
import { isUnchanged } from "./generator/text.ts";

const BAR_WIDTH = 40;
/** Fewer are done before a bar could be seen. */
const MANY_PARTS = 200;
const NOTES_SHOWN = 10;

/** The first word is a board if the disk has one of that name, and the rest names the test. */
export function* generate({ state, teletype, connect }: Context, typed: string): Dialogue {
  const [first] = typed.split(/\s/, 1);
  const stored = state.disk.get(FILES.find(state.disk, first) ?? "");
  const namesBoard = stored !== undefined && looksLikeBoard(stored);
  if (!stored && BOARD_EXTENSIONS.includes(extensionOf(first)))
    throw new UserError(`there is no board ${first}. DIR lists the files`);
  if (namesBoard) printDiagnostics(teletype, connect(first));
  const { board } = state.bench;
  if (board.kind === "none") throw new UserError("nothing is on the fixture. DUT name puts a board there");
  const name = checkedName(
    lastPart((namesBoard ? typed.slice(first.length).trim() : typed) || `${stemOf(board.name)}.TRI`),
    NAME_RULE,
  );
  const old = state.disk.get(name);
  if (old && !isUnchanged(fileText(old)))
    throw new UserError(`there is a file ${name} already. DELETE it, or give another name`);
  const work = generateTest(board);
  let turn = work.next();
  for (let drawn = 0; !turn.done; turn = work.next()) {
    const { done, total } = turn.value;
    for (; total > MANY_PARTS && drawn < (BAR_WIDTH * done) / total; drawn++) teletype.print("#");
    yield* elapse(state.clock, MILLISECOND);
    if (teletype.takeSignal(CONTROL_C)) return;
  }
  const { text, notes, coverage } = turn.value;
  state.disk.set(name, textFile(text));
  state.document = { name };
  const more =
    notes.length > NOTES_SHOWN
      ? [`${notes.length - NOTES_SHOWN} more are listed at the end of the test`]
      : [];
  teletype.freshLine();
  for (const line of [...notes.slice(0, NOTES_SHOWN), ...more, `${name} is written. RUN runs it`, coverage])
    teletype.line(upperCase(inlineText(line)));
}
