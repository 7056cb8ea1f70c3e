/** The statements of section 4, but for those that print or take input. */
import { OMITTED, Op } from "../../cpu/aid/code.ts";
import { unequalStrings } from "../../cpu/aid/statements/buffers.ts";
import { isStringBuffer, unsigned } from "../../cpu/aid/variables.ts";
import {
  bare,
  ELEMENT,
  isString,
  type Parser,
  type Place,
  type Rule,
  taking,
  VALUE,
  VARIABLE,
  valueIn,
} from "./parser.ts";
import type { Facts } from "./statement.ts";

export const LAST_SECTION = 48;
export const SPECIAL_OPERATORS = ["EQ", "NE", "LT", "LE", "GT", "GE"] as const;

const BRANCH = (parser: Parser): void => parser.pushLabel("branch");

export const GENERAL_RULES: Readonly<Record<string, Rule>> = {
  ...bare("ENABLE", "END", "EPAUSE", "LPOFF", "LPON", "NOCHECKS", "PAUSE", "SPACESOFF", "SPACESON"),
  ...bare("SUPPRESS", "ZEROESOFF", "ZEROESON"),
  DELAY: taking("DELAY", VALUE),
  LOOPTO: taking("LOOPTO", BRANCH),
  READCLOCK: taking("READCLOCK", VARIABLE),
  READFILE: taking("READFILE", ELEMENT, VALUE),
  SECTION: taking("SECTION", valueIn(1, LAST_SECTION), BRANCH),
  WRITEFILE: taking("WRITEFILE", ELEMENT, VALUE),
  GOSUB: (parser) => branch(parser, Op.GOSUB),
  GOTO: (parser) => branch(parser, Op.GOTO),
  IF: (parser) => condition(parser, Op.IF),
  IFN: (parser) => condition(parser, Op.IFN),
  DB: declaration,
  PAGE: () => undefined,
  SPACE: (parser) => ({ blankLines: parser.atEnd ? 1 : parser.constantIn(0, 255) }),

  ASSIGN(parser) {
    parser.pushElement("data");
    parser.expect(",");
    if (parser.accept("(")) {
      parser.pushValueIn(0, 32767);
      parser.expect(")");
      parser.expect(",");
    } else parser.push(1);
    do parser.push(parser.constant());
    while (parser.accept(","));
    return parser.call("ASSIGN");
  },

  CB(parser) {
    const first = parser.pushElement();
    parser.expect(",");
    parser.pushElement(first.buffer === undefined ? undefined : isString(first) ? "string" : "data");
    parser.expect(",");
    parser.pushValueIn(0, 32767);
    return parser.call("CB");
  },

  FILENAME(parser) {
    parser.pushElement("string");
    parser.pushOptional(() => parser.pushValue(), 0);
    return parser.call("FILENAME");
  },

  FOR(parser) {
    const counter = parser.place();
    if (isString(counter)) parser.fail("illegal", "the counter cannot be in a string buffer", counter.token);
    parser.assignment(counter);
    parser.emit(...parser.referenceTo(counter));
    if (parser.acceptKeyword("STEP")) parser.expression();
    else parser.emit(Op.CONSTANT, 1);
    if (!parser.acceptKeyword("UNTIL") && !parser.acceptKeyword("UNTIL", "TO"))
      parser.expected("UNTIL or TO");
    parser.expression();
    // The linker numbers the loop, in the statement's last word.
    parser.emit(Op.FOR, 0);
  },

  LET(parser) {
    do {
      const target = parser.place();
      if (target.last) stringAssignment(parser, target);
      else parser.assignment(target);
    } while (parser.accept(","));
  },

  NEXT(parser) {
    parser.emit(Op.NEXT);
    parser.label("loop");
    parser.emit(0);
  },

  RANDOM(parser) {
    if (parser.accept("(")) {
      parser.pushValue();
      parser.expect(")");
    } else parser.push(OMITTED);
    do parser.pushPlace();
    while (parser.accept(","));
    return parser.call("RANDOM");
  },

  RETURN(parser) {
    parser.emit(Op.RETURN);
  },

  STARTCLOCK(parser) {
    if (parser.atEnd) parser.push(1);
    else parser.pushValueIn(1, 32767);
    return parser.call("STARTCLOCK");
  },
};

function branch(parser: Parser, op: Op): undefined {
  parser.emit(op);
  parser.label("branch");
}

/** Up to three expressions between special operators, of which the middle one is worked out once (4.15). */
function condition(parser: Parser, op: Op): undefined {
  const comparison = (): Op | undefined => {
    const name = SPECIAL_OPERATORS.find((candidate) => parser.acceptKeyword(candidate));
    return name && Op[name];
  };
  parser.put = Op.PUT_WORD;
  parser.expression();
  const first = comparison();
  if (first !== undefined) {
    parser.expression();
    const second = comparison();
    if (second === undefined) parser.emit(first);
    else {
      parser.emit(Op.TUCK, first, Op.SWAP);
      parser.expression();
      parser.emit(second, Op.AND);
    }
  }
  if (!parser.acceptKeyword("THEN")) parser.expected("THEN");
  return branch(parser, op);
}

function declaration(parser: Parser): Facts {
  const buffer = parser.bufferName();
  parser.push(buffer);
  parser.expect(",");
  const constant = parser.atLoneConstant() ? parser.constant() : undefined;
  if (constant === undefined) parser.pushValue();
  else parser.push(constant);
  parser.pushOptional(() => {
    if (parser.is('""')) parser.fail("illegal", "an empty string cannot fill a buffer");
    if (isStringBuffer(buffer)) parser.pushString();
    else parser.pushValue();
  });
  parser.call("DB");
  return { declares: { buffer, length: unsigned(constant ?? 0) } };
}

/** The bytes in a string, if its ends are constants. */
function spanOf(place: Place): number | undefined {
  if (!place.last) return 1;
  const [first, last] = [place.first.value, place.last.value];
  return first === undefined || last === undefined ? undefined : unsigned(last) - unsigned(first) + 1;
}

/** 2.5.2 */
function stringAssignment(parser: Parser, target: Place): void {
  parser.expect(":=");
  parser.pushEnds(target);
  const { kind, column } = parser.peek();
  if (kind !== "string" && !parser.is("&")) parser.expected("a string or a string buffer");
  const source = kind === "string" ? undefined : parser.place();
  if (source) parser.pushEnds(source);
  const given = source ? spanOf(source) : parser.pushString();
  if (parser.is(":=")) parser.fail("illegal", "multiple string assignments are not allowed");
  const wanted = spanOf(target);
  if (wanted !== undefined && given !== undefined && wanted !== given)
    throw unequalStrings(wanted, given, column);
  parser.call(source ? "LET_SUBSTRING" : "LET_STRING");
}
