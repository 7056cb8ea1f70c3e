/** Looks words up in the references of the languages. */
import type { Language, WordEntry } from "../../core/language.ts";
import { upperCase } from "../../core/text.ts";
import { MACHINES } from "../../machines/registry.ts";

export interface FoundWord extends WordEntry {
  readonly language: string;
}

export async function entriesOf(languages: readonly Language[]): Promise<FoundWord[]> {
  const references = await Promise.all(languages.map((language) => language.reference?.()));
  return references.flatMap((reference, at) =>
    (reference?.entries ?? []).map((entry) => ({ ...entry, language: languages[at].name })),
  );
}

export async function allLanguages(): Promise<Language[]> {
  const machines = await Promise.all(MACHINES.map(({ load }) => load()));
  return machines.flatMap(({ definition }) => definition.languages);
}

/**
 * The entries that explain a word, or all the words of a phrase such as `SET PMU`. Those that are about it come
 * before those that only explain it too.
 */
export async function lookUp(languages: readonly Language[], phrase: string): Promise<FoundWord[]> {
  const wanted = upperCase(phrase).trim().split(/\s+/);
  const found = (await entriesOf(languages)).filter(({ words, form }) => {
    const own = words.split(" ");
    const isNamed = (word: string): boolean =>
      own.includes(word) || upperCase(form).split(/\W+/).includes(word);
    return wanted.some((word) => own.includes(word)) && wanted.every(isNamed);
  });
  // In a phrase, the later word is the one that narrows it down.
  const aptness = ({ words }: WordEntry): number => wanted.indexOf(words.split(" ")[0]);
  return found.sort((a, b) => aptness(b) - aptness(a));
}

/** Its form, its sentence, its example and where the manual has it, each as lines. */
export function partsOf({
  language,
  form,
  summary,
  example,
  section,
}: FoundWord): Record<"form" | "summary" | "example" | "source", string> {
  return {
    form,
    summary,
    example: example.trimEnd().replace(/^/gm, "    "),
    source:
      section === "ours"
        ? `${language}; ours, and not in the manual`
        : `${language}; ${section.startsWith("docs/") ? "see" : "in the manual:"} ${section}`,
  };
}
