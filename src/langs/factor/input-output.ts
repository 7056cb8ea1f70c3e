/** READ and WRITE: section IX, 11.8, 11.9 and appendix E. */
import { DEVICES, type DeviceName, Op } from "../../cpu/sentry/code.ts";
import { parseNumber } from "../../cpu/sentry/float.ts";
import { READ_EIR, WRITE_EIR } from "../../cpu/sentry/tester/words.ts";
import type { Context } from "./context.ts";
import {
  address,
  arrayAddress,
  expression,
  load,
  type Operand,
  operand,
  reference,
  slot,
} from "./expressions.ts";
import { alternatives } from "./parser.ts";
import { checkRegisterWrite } from "./register-warnings.ts";

const MAX_TAPE_ARRAYS = 4;
const MAX_REGISTER_CODE = 0o7777;

/** A device's name or a register's code. The first of the devices is the principal one. */
function device<Word extends string>({ parser }: Context, devices: readonly Word[]): Word | number {
  if (!parser.accept("(")) return devices[0];
  const { token } = parser;
  const chosen = token.kind === "number" ? parser.unsignedNumber() : devices[parser.acceptOneOf(devices)];
  if (chosen === undefined)
    parser.unexpected("I/O SPECIAL ERROR", alternatives([...devices, "a register code"]));
  if (typeof chosen === "number" && !(Number.isInteger(chosen) && chosen >= 0 && chosen <= MAX_REGISTER_CODE))
    parser.fail("I/O SPECIAL ERROR", "a register code has four octal digits, as in 0260B", token);
  parser.expect(")", "MISSING ))");
  return chosen;
}

export function read(context: Context): void {
  const { parser, code } = context;
  const from = device(context, ["TTK", "TTR", "CR", "EIR", "MTR"] as const);
  if (from === "MTR") {
    tape(context, Op.READ_TAPE);
    return;
  }
  do {
    const target = reference(context, parser.name());
    if (typeof from === "number" || from === "EIR") {
      address(context, target);
      code.op(Op.READ_REGISTER, from === "EIR" ? READ_EIR : from);
    } else {
      transfer(context, target, from, Op.READ_ARRAY, () => {
        address(context, target);
        code.op(Op.READ_NUMBER, DEVICES.indexOf(from));
      });
    }
  } while (parser.accept(","));
}

export function write(context: Context): void {
  const { parser, code } = context;
  const to = device(context, ["TTP", "LP", "EIR", "MTW"] as const);
  if (to === "MTW") tape(context, Op.WRITE_TAPE);
  else if (to === "TTP" || to === "LP") print(context, to);
  else {
    const { token } = parser;
    // A SPECIAL command moves no data (B.2), so it needs no expression.
    if (parser.atTerminator && typeof to === "number" && to >> 9 === 1) code.constant(0);
    else expression(context);
    const constant =
      parser.previous === token && token.kind === "number" ? Number(parseNumber(token.text)) : undefined;
    if (to !== "EIR") checkRegisterWrite(context, to, token, constant);
    code.op(Op.WRITE_REGISTER, to === "EIR" ? WRITE_EIR : to);
  }
}

function print(context: Context, to: "TTP" | "LP"): void {
  const { parser, code } = context;
  for (let more = !parser.atTerminator; more; more = parser.accept(",")) {
    if (parser.token.kind === "string") {
      code.op(Op.WRITE_STRING, 2 * code.string(parser.advance().text) + Number(to === "LP"));
      continue;
    }
    const item = operand(context);
    transfer(context, item, to, Op.WRITE_ARRAY, () => {
      load(context, item);
      code.op(Op.WRITE_NUMBER, DEVICES.indexOf(to));
    });
  }
  code.op(Op.WRITE_LINE, DEVICES.indexOf(to));
}

/** Moves a whole array or one number. Which a formal parameter stands for is known only at run time. */
function transfer(context: Context, item: Operand, unit: DeviceName, arrayOp: Op, single: () => void): void {
  const { code } = context;
  if (item.kind !== "variable" || (item.name.kind !== "array" && item.name.kind !== "formal")) {
    single();
    return;
  }
  let toSingle: number | undefined;
  if (item.name.kind === "formal") {
    slot(context, item.name);
    toSingle = code.jump(Op.JUMP_SCALAR);
  }
  arrayAddress(context, item.name, item.token);
  code.op(arrayOp, DEVICES.indexOf(unit));
  if (toSingle === undefined) return;
  const toEnd = code.jump(Op.JUMP);
  code.land(toSingle);
  single();
  code.land(toEnd);
}

function tape(context: Context, op: Op): void {
  const { parser, code, symbols } = context;
  if (!parser.accept('"')) parser.unexpected("MISSING NAME", "a file name in double quotes");
  const file = code.string((parser.token.kind === "reserved" ? parser.advance() : parser.name()).key);
  parser.expect('"', "INVALID TERMINATOR");
  parser.accept(",");
  let count = 0;
  do {
    const token = parser.name();
    if (++count > MAX_TAPE_ARRAYS)
      parser.fail("STATEMENT SYNTAX", `a tape statement moves at most ${MAX_TAPE_ARRAYS} arrays`, token);
    arrayAddress(context, symbols.variable(token, "array"), token);
    code.op(op, 2 * file + Number(!parser.is(",")));
  } while (parser.accept(","));
}
