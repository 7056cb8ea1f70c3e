import { UserError } from "../../../core/errors.ts";
import { upperCase } from "../../../core/text.ts";
import type { Chip } from "./chip.ts";
import { COMBINATIONAL } from "./combinational.ts";
import { EEPROM } from "./eeprom.ts";
import { FLASH } from "./flash.ts";
import { GATES } from "./gates.ts";
import { SEQUENTIAL } from "./sequential.ts";

const LOGIC = [...GATES, ...COMBINATIONAL, ...SEQUENTIAL].sort(
  (one, other) => Number(one.name) - Number(other.name),
);

export const CHIPS: readonly Chip[] = [...LOGIC, EEPROM, FLASH];

export const CHIP_NAMES: readonly string[] = CHIPS.map(({ name }) => name);

export function findChip(name: string): Chip | undefined {
  return CHIPS[CHIP_NAMES.indexOf(upperCase(name))];
}

export function chipNamed(name: string): Chip {
  const chip = findChip(name);
  if (!chip) throw new UserError(`there is no chip '${name}'; there are ${CHIP_NAMES.join(", ")}`);
  return chip;
}
