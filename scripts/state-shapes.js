// Describes the types that a saved machine holds, as data that src/core/shape.ts can check a file against.
// `npm run shapes` writes the descriptions; a test fails while one is out of date.
import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { API, TypeFlags } from "typescript/sync";
import { ROOT } from "./bundle-options.js";

const PRIMITIVES = ["Number", "String", "Boolean", "BigInt", "Null", "Undefined", "Unknown"];
const LITERAL = TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.BooleanLiteral;

/** Named object types get an entry each, which keeps recursive types finite. */
function describe(checker, root) {
  const shapes = {};
  const names = new Map();

  function shapeOf(type) {
    const primitive = PRIMITIVES.find((name) => type.flags & TypeFlags[name]);
    if (primitive) return primitive.toLowerCase();
    if (type.flags & TypeFlags.TemplateLiteral) return "string";
    if (type.flags & LITERAL) return { is: [type.value] };
    if (type.flags & TypeFlags.Union) return unionOf(type.getTypes().map(shapeOf));
    const name = type.getSymbol()?.name ?? "";
    if (/^(Big)?(Int|Uint|Float)\d+Array$/.test(name)) return { words: name };
    const parts = () => checker.getTypeArguments(type).map(shapeOf);
    if (checker.isTupleType(type)) return { tuple: parts() };
    if (checker.isArrayType(type)) return { array: parts()[0] };
    if (/^(Readonly)?Map$/.test(name)) return { map: parts() };
    if (/^(Readonly)?Set$/.test(name)) return { set: parts()[0] };
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      throw new Error(`a state cannot hold ${checker.typeToString(type)}`);
    return /^[A-Z]/.test(name) ? named(type, name) : objectOf(type);
  }

  function named(type, name) {
    if (!names.has(type.id)) {
      let unique = name;
      for (let count = 2; unique in shapes; count++) unique = `${name}${count}`;
      names.set(type.id, unique);
      shapes[unique] = "unknown";
      shapes[unique] = objectOf(type);
    }
    return names.get(type.id);
  }

  function objectOf(type) {
    const [index] = checker.getIndexInfosOfType(type);
    if (index) return { record: shapeOf(index.valueType) };
    const fields = checker.getPropertiesOfType(type).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return { fields: Object.fromEntries(fields.map((f) => [f.name, shapeOf(checker.getTypeOfSymbol(f))])) };
  }

  return { root: shapeOf(root), types: Object.fromEntries(Object.entries(shapes).sort()) };
}

function unionOf(members) {
  const literals = members.flatMap((member) => member.is ?? []).sort();
  const others = members.filter((member) => !member.is);
  const oneOf = literals.length > 0 ? [...others, { is: literals }] : others;
  return oneOf.length === 1 ? oneOf[0] : { oneOf };
}

/** By the path of each description's file. */
export function currentShapes(root = ROOT) {
  const api = new API({ cwd: root });
  try {
    const snapshot = api.createSnapshot({ openProjects: [join(root, "tsconfig.json")] });
    const [{ checker, program }] = snapshot.getProjects();
    const exported = (path, name) =>
      checker.getMemberInModuleExports(
        checker.getSymbolAtLocation(program.getSourceFile(join(root, path))),
        name,
      );
    const machines = readdirSync(join(root, "src/machines")).filter((name) => !name.includes("."));
    const states = machines.map((name) => {
      const definition = checker.getTypeOfSymbol(exported(`src/machines/${name}/index.ts`, "definition"));
      return [`src/machines/${name}/state.shape.json`, checker.getTypeArguments(definition)[0]];
    });
    const entry = checker.getDeclaredTypeOfSymbol(
      exported("src/session/debugger/logged-machine.ts", "LogEntry"),
    );
    const types = [...states, ["src/session/storage/log-entry.shape.json", entry]];
    return new Map(types.map(([path, type]) => [path, describe(checker, type)]));
  } finally {
    api.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const shapes = currentShapes();
  for (const [path, shape] of shapes) writeFileSync(join(ROOT, path), JSON.stringify(shape));
  spawnSync(`biome format --write ${[...shapes.keys()].join(" ")}`, {
    cwd: ROOT,
    shell: true,
    stdio: "inherit",
  });
}
