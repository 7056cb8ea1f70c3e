/** The I/O statements of section 8 and the channel instructions of section 9. */
import { OMITTED, type ServiceName } from "../../cpu/aid/code.ts";
import { MOST_COPIES } from "../../cpu/aid/sio-buffer.ts";
import { bare, type Parser, type Rule, taking, VALUE, VARIABLE, valueIn } from "./parser.ts";

const REGISTER = valueIn(0, 15);
const COPY_NUMBER = valueIn(0, MOST_COPIES - 1);
const CHANNEL_LABEL = (parser: Parser): void => parser.pushLabel("number");

function pushProgram(parser: Parser): number {
  if (parser.is("&")) parser.fail("illegal", "a channel program goes in a data buffer");
  const buffer = parser.bufferName();
  parser.push(buffer);
  return buffer;
}

/** Pushes true for the first letter and false for the second. */
const either =
  (yes: string, no: string) =>
  (parser: Parser): void => {
    if (!parser.is(yes) && !parser.is(no)) parser.expected(`${yes} or ${no}`);
    parser.push(parser.take().text === yes);
  };

const registerCommand =
  (service: ServiceName, data: (parser: Parser) => unknown): Rule =>
  (parser) => {
    REGISTER(parser);
    parser.expect(",");
    data(parser);
    parser.pushOptional(() => REGISTER(parser), 0);
    return parser.call(service);
  };

export const IO_RULES: Readonly<Record<string, Rule>> = {
  ...bare("ADDRESSOFF", "ADDRESSON", "ESIO", "HIOP", "INIT", "IOCL", "IOFF", "ION", "UPDATEOFF", "UPDATEON"),
  CPVA: taking("CPVA", (parser) => parser.pushElement("data")),
  PROC: taking("PROC", (parser) => parser.push(parser.accept("N"))),
  RDRT: taking("RDRT", valueIn(0, 3), VARIABLE),
  RIOC: registerCommand("RIOC", VARIABLE),
  RMSK: taking("RMSK", VARIABLE),
  ROCL: taking("ROCL", VARIABLE),
  RSW: taking("RSW", VARIABLE),
  SMSK: taking("SMSK", VALUE),
  WIOC: registerCommand("WIOC", VALUE),

  BSIO(parser) {
    const buffer = pushProgram(parser);
    parser.pushOptional(() => parser.pushValueIn(1, MOST_COPIES), 1);
    parser.call("BSIO");
    return { declares: { buffer, length: 0 } };
  },

  COPY(parser) {
    pushProgram(parser);
    if (parser.accept("*")) COPY_NUMBER(parser);
    else parser.push(OMITTED);
    return parser.call("COPY");
  },

  LOCATE(parser) {
    if (pushParenthesized(parser, COPY_NUMBER)) parser.accept(",");
    CHANNEL_LABEL(parser);
    pushParenthesized(parser, VALUE);
    parser.expect(",");
    parser.pushPlace();
    return parser.call("LOCATE");
  },

  RSIO(parser) {
    if (parser.atGap) parser.push(OMITTED);
    else pushProgram(parser);
    parser.pushOptional(() => COPY_NUMBER(parser), 0);
    parser.pushOptional(() => parser.pushLabel("branch"));
    return parser.call("RSIO");
  },
};

function pushParenthesized(parser: Parser, parameter: (parser: Parser) => void): boolean {
  const isGiven = parser.accept("(");
  if (isGiven) {
    parameter(parser);
    parser.expect(")");
  } else parser.push(0);
  return isGiven;
}

const MOST_COMMANDS = 8;

export const CHANNEL_RULES: Readonly<Record<string, Rule>> = {
  IDENT: taking("IDENT", VARIABLE),
  JUMP: taking("JUMP", CHANNEL_LABEL),
  RMW: taking("RMW", REGISTER, valueIn(0, 15), either("S", "C")),
  RREG: taking("RREG", REGISTER, VARIABLE),
  WAIT: taking("WAIT", (parser) => parser.push(parser.accept("S"))),
  WREG: taking("WREG", REGISTER, VALUE),
  ...Object.fromEntries(
    (["RB", "RDMAB", "RDMAR", "RR", "WB", "WDMAB", "WDMAR", "WR"] as const).map((name) => [
      name,
      transfer(name),
    ]),
  ),

  CHP(parser) {
    parser.pushValue();
    for (let count = 1; count < MOST_COMMANDS && parser.accept(","); count++) parser.pushValue();
    return parser.call("CHP");
  },

  CLEAR(parser) {
    if (parser.atEnd) parser.push(0);
    else parser.pushValueIn(0, 0xff);
    return parser.call("CLEAR");
  },

  DSJ(parser) {
    do {
      CHANNEL_LABEL(parser);
      if (parser.accept("*")) parser.pushValueIn(1, 256);
      else parser.push(1);
    } while (parser.accept(","));
    if (parser.accept(";")) parser.pushPlace();
    else parser.push(OMITTED);
    return parser.call("DSJ");
  },

  IN(parser) {
    either("H", "R")(parser);
    parser.pushOptional(() => parser.pushValueIn(0, 3), 0);
    parser.pushOptional(() => parser.pushValueIn(0, 0xff), 0);
    return parser.call("IN");
  },

  WRIM(parser) {
    parser.pushValueIn(-128, 127);
    parser.pushOptional(() => parser.pushValue(), 0);
    return parser.call("WRIM");
  },
};

/**
 * The reads and writes (9.7 to 9.17). Each pushes MOD, the element, BC, BL, DC, R, and then TD for a read or E for a
 * write. An option says what it is, so the commas of those left out before it may be left out too.
 */
function transfer(name: ServiceName): Rule {
  const [isRead, isDma, isBurst] = [name.startsWith("R"), name.includes("DMA"), name.endsWith("B")];
  return (parser) => {
    if (isDma) parser.push(0);
    else {
      parser.pushValueIn(0, 0x1f);
      parser.expect(",");
    }
    parser.pushElement();
    parser.expect(",");
    parser.pushValue();
    const isLength = (): boolean => !parser.atGap && !["DC", "R", "E"].some((option) => parser.is(option));
    const skipCommas = (): void => {
      while (parser.accept(","));
    };
    if (parser.accept(",") && isBurst && isLength()) parser.pushValueIn(1, 256);
    else parser.push(isBurst ? 1 : OMITTED);
    skipCommas();
    if (!isDma && parser.accept("DC")) {
      parser.expect("=");
      parser.pushValueIn(0, 127);
    } else parser.push(0);
    skipCommas();
    parser.push(parser.accept("R"));
    skipCommas();
    if (!isRead) parser.push(isBurst && parser.accept("E"));
    else if (parser.atEnd) parser.push(OMITTED);
    else CHANNEL_LABEL(parser);
    return parser.call(name);
  };
}
