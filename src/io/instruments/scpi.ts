/** The command language of the GPIB instruments: a little of SCPI, with IEEE 488.2's common commands. */

export interface ScpiState {
  /** The answer that has not yet been read. */
  output: string;
  /** Codes for `SYST:ERR?`, oldest first. */
  errors: number[];
}

export interface ScpiCommand<Context> {
  /** As instrument manuals print it: capitals are the short form, and brackets hold what may be left out. */
  readonly header: string;
  /** Returns the answer to a query, or an error's code. */
  run(context: Context, argument: string): string | number | undefined;
}

export const SCPI_ERROR = { dataType: -104, header: -113, range: -222 } as const;

const ERROR_TEXTS: ReadonlyMap<number, string> = new Map([
  [0, "No error"],
  [SCPI_ERROR.dataType, "Data type error"],
  [SCPI_ERROR.header, "Undefined header"],
  [SCPI_ERROR.range, "Data out of range"],
]);

const MAX_ERRORS = 20;

/** `+5.00000000E+00` */
export function scpiNumber(value: number): string {
  const text = value
    .toExponential(8)
    .toUpperCase()
    .replace(/(?<=E[+-])\d$/, "0$&");
  return value < 0 ? text : `+${text}`;
}

function headerPattern(header: string): RegExp {
  const pieces: Readonly<Record<string, string>> = { "[": "(?:", "]": ")?", "*": "\\*", "?": "\\?" };
  const pattern = header.replace(/[a-z]+|[[\]*?]/g, (piece) => pieces[piece] ?? `(?:${piece})?`);
  return new RegExp(`^:?${pattern}$`, "i");
}

export class Instrument<Context extends { readonly scpi: ScpiState }> {
  private readonly commands: readonly (readonly [RegExp, ScpiCommand<Context>])[];

  constructor(identity: string, commands: readonly ScpiCommand<Context>[]) {
    const common: readonly ScpiCommand<Context>[] = [
      { header: "*IDN?", run: () => identity },
      { header: "*OPC?", run: () => "1" },
      { header: "*TST?", run: () => "0" },
      { header: "*RST", run: () => undefined },
      { header: "*CLS", run: ({ scpi }) => void scpi.errors.splice(0) },
      {
        header: "SYSTem:ERRor?",
        run({ scpi }) {
          const code = scpi.errors.shift() ?? 0;
          return `${code || "+0"},"${ERROR_TEXTS.get(code)}"`;
        },
      },
    ];
    this.commands = [...commands, ...common].map((command) => [headerPattern(command.header), command]);
  }

  /** Carries out one message. Its answers take the place of any that were not read. */
  receive(context: Context, message: string): void {
    const { scpi } = context;
    const answers: string[] = [];
    for (const text of message.split(/[;\n\0]/)) {
      const [, header, argument] = /^(\S*)\s*(.*)$/s.exec(text.trim()) ?? [];
      if (header === "") continue;
      const command = this.commands.find(([pattern]) => pattern.test(header))?.[1];
      const result = command ? command.run(context, argument) : SCPI_ERROR.header;
      if (typeof result === "string") answers.push(result);
      else if (result !== undefined && scpi.errors.length < MAX_ERRORS) scpi.errors.push(result);
    }
    scpi.output = answers.length > 0 ? `${answers.join(";")}\n` : "";
  }
}
