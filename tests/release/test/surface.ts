/* Every name that users can rely on today. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { longNames } from "../../../packages/shell/src/command/options.js";
import { sectionsOf } from "../../../packages/shell/src/commands/system/manual/contents.js";
import { commands, manualFor } from "../../../packages/shell/src/index.js";
import { binaries, node, outputOf, packages } from "./workspace.js";

/** In an index, the exports below this line are not for users. */
const UNPROMISED = "// For the other PennOS packages only";

/** Something public, such as `command ls`, and some of its names. */
export type Names = [subject: string, names: string[]];

export async function currentSurface(): Promise<Names[]> {
  return [...exportedNames(), ...(await binaryFlags()), ...commandOptions()];
}

function* exportedNames(): Generator<Names> {
  const entries = packages.flatMap(({ name, directory, exports }) =>
    Object.keys(exports).map((path) => ({
      specifier: name + path.slice(1),
      types: join(directory, exports[path].types),
      source: join(directory, exports[path].types.replace("dist", "src").replace(".d.ts", ".ts")),
    })),
  );
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2024.d.ts"], types: [] };
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    options,
  );
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Symbol>();
  for (const { specifier, types, source } of entries) {
    const unpromised = readFileSync(source, "utf8").split(UNPROMISED)[1] ?? "";
    const hidden = new Set(unpromised.match(/\w+(?=,| \})/g));
    const module = checker.getSymbolAtLocation(program.getSourceFile(types)!)!;
    const exported = checker.getExportsOfModule(module).filter(({ name }) => !hidden.has(name));
    yield [`import ${specifier}`, exported.map(({ name }) => name)];
    for (const name of exported) {
      const symbol = name.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(name) : name;
      const members = seen.has(symbol) ? [] : membersOf(checker, symbol);
      seen.add(symbol);
      if (members.length > 0) yield [`type ${specifier} ${name.name}`, members];
    }
  }
}

/** The methods, fields and options of a class or an object type. */
function membersOf(checker: ts.TypeChecker, symbol: ts.Symbol) {
  const types = [checker.getDeclaredTypeOfSymbol(symbol)];
  if (symbol.flags & ts.SymbolFlags.Class) types.push(checker.getTypeOfSymbol(symbol));
  const isOurs = (member: ts.Declaration) =>
    !member.getSourceFile().fileName.includes("node_modules") &&
    !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return types
    .flatMap((type) => (type.isUnion() ? type.types : [type]))
    .flatMap((type) => checker.getPropertiesOfType(type))
    .filter(({ name, declarations }) => !/^(#|__)/.test(name) && declarations?.some(isOurs))
    .map(({ name }) => name);
}

/** The flags that each `--help` lists, and the commands of `pennfat` with theirs. */
async function binaryFlags() {
  const names: Names[] = [];
  for (const { name, path } of binaries) {
    const help = await outputOf(node([path, "--help"]));
    for (const [, subcommand] of help.matchAll(new RegExp(`^ {7}${name} ([a-z]+)`, "gm"))) {
      names.push([`binary ${name}`, [subcommand]]);
    }
    for (const [, term, command] of help.matchAll(/^ {2}((?:-|([a-z]+)).*?)(?: {2}|$)/gm)) {
      if (command && name !== "pennfat") continue;
      const prefix = command ? `binary ${name} ${command}` : `binary ${name}`;
      const flags = term.match(/(?<![\w\]])--?[a-zA-Z][\w-]*/g) ?? [];
      names.push([prefix, flags]);
    }
  }
  return names;
}

/** Every page of the manual, and each option on it. */
function* commandOptions(): Generator<Names> {
  const sections = sectionsOf([...commands, ...manualFor(commands)]);
  for (const { name, options = {} } of sections.flatMap(({ pages }) => pages)) {
    const spellings = Object.entries(options).flatMap(([key, option]) => [
      ...Array.from(option.letters, (letter) => `-${letter}`),
      ...longNames(key, option).map((long) => `--${long}`),
    ]);
    yield [`command ${name}`, spellings];
  }
}
