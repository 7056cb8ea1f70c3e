/** Section 10. */
import { Op, Passed } from "../../cpu/aid/code.ts";
import { ADDRESSES, isNameParameter, PARAMETERS_OF_A_TYPE } from "../../cpu/aid/variables.ts";
import { bare, type Parser, type Rule, taking, VALUE, VARIABLE } from "./parser.ts";
import type { Facts } from "./statement.ts";

function pushName(parser: Parser): void {
  if (!isNameParameter(ADDRESSES.get(parser.peek().text) ?? 0)) parser.expected("one of NAME1 to NAME6");
  parser.pushPlace();
}

export const FUNCTION_RULES: Readonly<Record<string, Rule>> = {
  ...bare("ENDF"),
  GETNAMEDATA: taking("GETNAMEDATA", pushName, VALUE, VARIABLE),
  SETNAMEDATA: taking("SETNAMEDATA", pushName, VALUE, VALUE),

  GETNAMEINFO(parser) {
    pushName(parser);
    for (let fact = 0; fact < 3; fact++) parser.pushOptional(() => parser.pushPlace());
    return parser.call("GETNAMEINFO");
  },

  /** The compiler has checked the name. */
  FUNCTION(parser) {
    const name = parser.next().text;
    parser.listKeyword(name);
    const counts = { NAME: 0, VALUE: 0 };
    const parameters: number[] = [];
    while (parameters.length === 0 ? !parser.atEnd : parser.accept(",")) {
      const type = parser.peek().text.startsWith("NAME") ? "NAME" : "VALUE";
      const address = ADDRESSES.get(parser.peek().text) ?? 0;
      if (address === 0 || !parser.accept(`${type}${++counts[type]}`)) {
        parser.fail(
          "parameter",
          `parameters are NAME1 and VALUE1 onward, in order, up to ${PARAMETERS_OF_A_TYPE} of each`,
        );
      }
      parameters.push(address);
    }
    parser.call("FUNCTION");
    return { defines: { name, parameters } };
  },
};

/** A call is bound to its FUNCTION's statement number, and its parameters are matched only at RUN (10.4). */
export function functionCall(parser: Parser, callee: number): Facts {
  parser.pushCode(Op.CONSTANT);
  parser.label("call", callee);
  const passes: Passed[] = [];
  while (passes.length === 0 ? !parser.atEnd : parser.accept(",")) passes.push(pass(parser));
  parser.call("CALL");
  return { passes };
}

function pass(parser: Parser): Passed {
  const isOmitted = parser.atGap;
  const place = parser.atPlace ? parser.place() : undefined;
  const how = isOmitted ? Passed.NOTHING : place && !parser.atOperator ? Passed.PLACE : Passed.VALUE;
  parser.push(how);
  if (how === Passed.NOTHING) parser.push(0);
  else if (how === Passed.PLACE) parser.pushPlace(place);
  else parser.pushValue(place);
  return how;
}
