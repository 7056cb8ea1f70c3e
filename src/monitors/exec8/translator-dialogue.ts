/** `@XQT TRANSLANG` (section IV). */
import { hasErrors } from "../../core/diagnostics.ts";
import type { Dialogue } from "../../core/dialogue.ts";
import { listing, warningLines } from "../../langs/translang/listing.ts";
import { translate } from "../../langs/translang/translator.ts";
import { checkObjectUnit, unitSource, writeObjectUnit } from "./files.ts";
import { type Operator, YES_OR_NO } from "./operator.ts";
import { type Exec8State, install, SOURCE_UNIT } from "./state.ts";

export function* runTranslator(state: Exec8State, operator: Operator): Dialogue {
  const files = () => {
    checkObjectUnit(state);
    return unitSource(state, SOURCE_UNIT);
  };
  // Once so that no question is asked in vain, and again because the files may change meanwhile.
  files();
  operator.say("", "PLEASE ENTER TRANSLATOR CONTROL PARAMETERS", "");
  const bitPatterns = yield* operator.ask("NANO AND MPM BINARY BIT PATTERN LISTING DESIRED", YES_OR_NO);
  const source = yield* operator.ask("SOURCE INPUT LISTING DESIRED", YES_OR_NO);
  const object = yield* operator.ask("OBJECT OUTPUT LISTING DESIRED", YES_OR_NO);

  const translation = translate(files());
  state.document = { name: translation.source.name, text: null };
  operator.say("", listing(translation, { bitPatterns, source, object }));
  const warnings = translation.diagnostics.filter(({ severity }) => severity === "warning");
  if (warnings.length > 0) operator.say(...warnings.flatMap(warningLines).slice(1), "");
  if (hasErrors(translation.diagnostics)) {
    state.scratch = null;
    operator.stopAdding();
  } else {
    writeObjectUnit(state, translation.program);
    install(state, translation.program);
  }
}
