/** Checks plain data against a description of its TypeScript type, as `npm run shapes` writes one. */

export type Shape =
  /** A primitive's name, "unknown", or a key of `types`. */
  | string
  | { readonly is: readonly unknown[] }
  | { readonly oneOf: readonly Shape[] }
  /** A typed array, by its class. */
  | { readonly words: string }
  | { readonly array: Shape }
  | { readonly tuple: readonly Shape[] }
  | { readonly set: Shape }
  | { readonly map: readonly Shape[] }
  | { readonly record: Shape }
  | { readonly fields: Readonly<Record<string, Shape | undefined>> };

export interface TypeDescription {
  readonly root: Shape;
  readonly types: Readonly<Record<string, Shape>>;
}

type Part = readonly [key: unknown, value: unknown, shape: Shape];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The path to the first part that does not fit, or undefined if all do. `isExact` also refuses unknown fields. */
export function misfit(
  data: unknown,
  { root, types }: TypeDescription,
  isExact = false,
): string[] | undefined {
  function check(value: unknown, shape: Shape): string[] | undefined {
    const fitsIf = (fits: boolean): string[] | undefined => (fits ? undefined : []);
    if (typeof shape === "string") {
      if (shape in types) return check(value, types[shape]);
      return fitsIf(shape === "unknown" || shape === (value === null ? "null" : typeof value));
    }
    if ("is" in shape) return fitsIf(shape.is.includes(value));
    if ("words" in shape) return fitsIf(Object.prototype.toString.call(value) === `[object ${shape.words}]`);
    if ("oneOf" in shape) return checkAny(value, shape.oneOf);
    const parts = partsOf(value, shape, isExact);
    if (!parts) return [];
    for (const [key, part, partShape] of parts) {
      const path = check(part, partShape);
      if (path) return [String(key), ...path];
    }
    return undefined;
  }

  /** When no choice fits, the one that fitted furthest names the place. */
  function checkAny(value: unknown, choices: readonly Shape[]): string[] | undefined {
    let longest: string[] = [];
    for (const choice of choices) {
      const path = check(value, choice);
      if (!path) return undefined;
      if (path.length > longest.length) longest = path;
    }
    return longest;
  }

  return check(data, root);
}

/** Undefined if the value is not that kind of container. */
function partsOf(value: unknown, shape: Exclude<Shape, string>, isExact: boolean): Part[] | undefined {
  if ("array" in shape && Array.isArray(value))
    return Array.from(value, (part, at) => [at, part, shape.array]);
  if ("tuple" in shape && Array.isArray(value)) return shape.tuple.map((part, at) => [at, value[at], part]);
  if ("set" in shape && value instanceof Set) return [...value].map((part, at) => [at, part, shape.set]);
  if ("map" in shape && value instanceof Map)
    return [...value].map((entry) => [entry[0], entry, { tuple: shape.map }]);
  if (!isRecord(value)) return undefined;
  if ("record" in shape) return Object.entries(value).map(([key, part]) => [key, part, shape.record]);
  if (!("fields" in shape)) return undefined;
  const keys = Object.keys(isExact ? { ...shape.fields, ...value } : shape.fields);
  return keys.map((key) => [key, value[key], shape.fields[key] ?? "undefined"]);
}
