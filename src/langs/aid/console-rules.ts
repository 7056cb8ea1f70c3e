/** The statements of section 4 that print or take input. */
import { Item, OMITTED, type ServiceName } from "../../cpu/aid/code.ts";
import type { Parser, Rule } from "./parser.ts";

/** 5.8 */
const MOST_SPACES = 79;

export const CONSOLE_RULES: Readonly<Record<string, Rule>> = {
  PRINT: (parser) => printList(parser, "PRINT"),
  PRINTEX: (parser) => printList(parser, "PRINTEX"),
  PPRINT: (parser) => pausingList(parser, "PPRINT"),
  EPRINT: (parser) => pausingList(parser, "EPRINT"),

  BUMP(parser) {
    const early = parser.accept(";");
    const holds = parser.accept("H");
    parser.push(early || parser.accept(";"));
    parser.push(holds);
    return parser.call("BUMP");
  },

  INPUT(parser) {
    parser.call("INPUT");
    do {
      const start = parser.code.length;
      const radix = parser.radix();
      const place = parser.place();
      parser.push(radix);
      if (place.last && radix === 10) parser.pushEnds(place);
      else {
        parser.pushPlace(place);
        parser.push(OMITTED);
      }
      waitingCall(parser, "INPUT_ITEM", start);
    } while (parser.accept(","));
  },

  INPUTB(parser) {
    parser.call("INPUT");
    const start = parser.code.length;
    parser.push(parser.radix());
    parser.pushElement("data");
    waitingCall(parser, "INPUTB", start);
  },
};

/** The words of a CONSTANT and a DO. */
const CLOSING_WORDS = 5;

/** The service's last argument says how far back its code starts, so that it can run again after a wait. */
function waitingCall(parser: Parser, service: ServiceName, start: number): void {
  parser.push(parser.code.length + CLOSING_WORDS - start);
  parser.call(service);
}

function pausingList(parser: Parser, service: ServiceName): undefined {
  parser.push(parser.accept("*"));
  return printList(parser, service);
}

function printList(parser: Parser, service: ServiceName): undefined {
  const newLine = (): void => {
    parser.push(Item.NEW_LINE);
    parser.push(0);
  };
  let isSeparated = false;
  while (!parser.atEnd) {
    if (!parser.is(",") && !parser.is(";")) printItem(parser);
    isSeparated = !parser.atEnd;
    if (parser.accept(",")) newLine();
    else if (isSeparated && !parser.accept(";")) parser.expected("';' or ','");
  }
  if (!isSeparated) newLine();
  return parser.call(service);
}

function printItem(parser: Parser): void {
  const isString = parser.peek().kind === "string";
  const isNumber = parser.peek(parser.is("%") || parser.is("!") ? 1 : 0).kind === "number";
  const beginsExpression = (isString || isNumber) && parser.constantLength() > 0 && !parser.atLoneConstant();
  if (beginsExpression) {
    parser.push(Item.DECIMAL);
    parser.pushValue();
  } else if (isString) {
    parser.push(Item.STRING);
    parser.pushString();
  } else if (isNumber) {
    parser.push(Item.SPACES);
    parser.push(parser.constantIn(0, MOST_SPACES));
  } else printData(parser);
}

function printData(parser: Parser): void {
  const radix = parser.radix();
  const place = radix !== 10 || parser.atPlace ? parser.place() : undefined;
  if (!place || radix !== 10 || parser.atOperator) {
    parser.push(radix);
    parser.pushValue(place);
  } else if (place.last) {
    parser.push(Item.FROM);
    parser.pushEnds(place, () => parser.push(Item.TO));
  } else {
    parser.push(Item.PLACE);
    parser.pushPlace(place);
  }
}
