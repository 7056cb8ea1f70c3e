/** Every standard routine but those of a test step. A key such as "WRITE TEXTFILE" is a form for one first argument. */
import { TIMEOUT_CODES } from "../../../io/instruments/gpib.ts";
import { SERIAL_CONSTANTS } from "../../../io/instruments/serial.ts";
import { ANALOG_ROUTINES } from "./analog.ts";
import { DIGITAL_ROUTINES } from "./digital.ts";
import { FILE_ROUTINES } from "./files.ts";
import { GPIB_ROUTINES } from "./gpib.ts";
import { READ_ROUTINES } from "./read.ts";
import type { Routine } from "./routine.ts";
import { SERIAL_ROUTINES } from "./serial.ts";
import { STRING_ROUTINES } from "./strings.ts";
import { TABLE_ROUTINES } from "./tables.ts";
import { TIME_ROUTINES } from "./time.ts";
import { WRITE_ROUTINES } from "./write.ts";

export const ROUTINES: ReadonlyMap<string, Routine> = new Map(
  [
    ANALOG_ROUTINES,
    DIGITAL_ROUTINES,
    FILE_ROUTINES,
    GPIB_ROUTINES,
    READ_ROUTINES,
    SERIAL_ROUTINES,
    STRING_ROUTINES,
    TABLE_ROUTINES,
    TIME_ROUTINES,
    WRITE_ROUTINES,
  ].flatMap((routines) => Object.entries(routines)),
);

export const PREDEFINED_CONSTANTS: ReadonlyMap<string, number> = new Map([
  ...TIMEOUT_CODES.map(({ name }, code): [string, number] => [name, code]),
  ...Object.entries(SERIAL_CONSTANTS),
]);
