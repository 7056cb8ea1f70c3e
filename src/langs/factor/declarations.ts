/** DCL (section VI) and NOISE (10.2). */
import { OPERAND_MASK, Op } from "../../cpu/sentry/code.ts";
import { toWord } from "../../cpu/sentry/float.ts";
import type { Context } from "./context.ts";
import { expression, slot } from "./expressions.ts";
import type { Token } from "./lexer.ts";
import { MAX_NOISE_WORDS } from "./messages.ts";

export function dcl(context: Context): void {
  const { parser } = context;
  const listed = new Set<string>();
  do {
    const token = parser.name();
    if (listed.has(token.text))
      parser.report(`${token.key} DEFINED PREVIOUSLY`, "it is in this list twice", token);
    listed.add(token.text);
    if (parser.accept("[")) array(context, token);
    else scalar(context, token);
  } while (parser.accept(","));
}

function scalar(context: Context, token: Token): void {
  const { parser, code, symbols } = context;
  // The tester stores in the system's VALUE, so in block 0 no other may take its name.
  const isSystem = token.key === "VALUE" && symbols.block.level === 0;
  const name = isSystem ? symbols.variable(token, "scalar") : symbols.declare(token, "scalar");
  if (!isSystem) {
    slot(context, name);
    code.op(Op.DCL_SCALAR);
  }
  if (!parser.accept("/")) return;
  slot(context, name);
  code.constant(parser.signedNumber());
  code.op(Op.STORE);
  parser.expect("/", "INVALID TERMINATOR");
}

function array(context: Context, token: Token): void {
  const { parser, code, symbols } = context;
  const name = symbols.declare(token, "array");
  slot(context, name);
  expression(context);
  parser.expect("]", "MISSING ]]");
  code.op(Op.DCL_ARRAY);
  if (!parser.accept("/")) return;
  slot(context, name);
  const head = code.here;
  code.op(Op.DCL_VALUES);
  do code.word(toWord(parser.signedNumber()));
  while (parser.accept(","));
  const count = code.here - head - 1;
  if (count > OPERAND_MASK) parser.fail("WORK FULL", `an array has at most ${OPERAND_MASK} initial values`);
  code.words[head] += count;
  parser.expect("/", "INVALID TERMINATOR");
}

/** Begins at the word NOISE itself: the lexer must not skip a word that is named a second time. */
export function noise({ parser, symbols }: Context): void {
  do {
    parser.advance(true);
    const token = parser.name();
    if (symbols.used.has(token.key))
      parser.report(`${token.key} DEFINED PREVIOUSLY`, "an identifier cannot become a noise word", token);
    else parser.noise.add(token.key);
    if (parser.noise.size > MAX_NOISE_WORDS)
      parser.abandon("NW FULL", `a program has at most ${MAX_NOISE_WORDS} noise words`, token);
  } while (parser.is(","));
}
