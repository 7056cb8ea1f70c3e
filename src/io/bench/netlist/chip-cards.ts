/** An X card that names a chip, of the library or from a file. */
import type { RawFile } from "../../../core/source.ts";
import { findChip, readChip } from "../chips/library.ts";
import { type Card, CardFault, NoModel, splitPairs, Undefined } from "./cards.ts";
import type { Draft, Setting } from "./parts.ts";

/** `isExported` is for a netlist in which the name may have meant a simulator's model of a single gate. */
export function readChipCard(
  card: Card,
  { scope, findings }: Setting,
  file: RawFile | undefined,
  isExported: boolean,
): Draft {
  const { words, pairs } = splitPairs(card);
  const last = words[words.length - 1];
  const chip = file ? readChip(file) : findChip(last.text);
  if (!chip) throw new Undefined(last, `there is no chip and no .subckt '${last.text}'`);
  findings.adopt(chip.warnings ?? []);
  const terminals = words.slice(1, -1);
  if (terminals.length !== chip.pins.length) {
    const counts = `${chip.pins.length} pins, and ${card[0].text} gives ${terminals.length} nodes`;
    throw new (file || (!isExported && /^\d+(F\d+)?$/.test(last.text)) ? CardFault : NoModel)(
      card[0],
      `a ${chip.name} has ${counts}`,
    );
  }
  const parameters: Record<string, number> = {};
  for (const [name, word] of pairs) {
    const most = chip.options?.[name.text];
    if (most === undefined)
      throw new (isExported ? NoModel : CardFault)(name, `a ${chip.name} has no option '${name.text}'`);
    const value = scope.number(word);
    if (!Number.isInteger(value) || value < 0 || value > most)
      throw new CardFault(word, `${name.text} must be a whole number from 0 to ${most}`);
    parameters[name.text] = value;
  }
  return {
    kind: "X",
    terminals,
    value: 0,
    type: chip.name,
    parameters,
    ...(chip.file === undefined ? {} : { chipFile: chip.file }),
  };
}
