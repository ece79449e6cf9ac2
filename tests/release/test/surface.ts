/* Every name that users can rely on today, one to a line. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { longNames } from "../../../packages/shell/src/command/options.js";
import { sectionsOf } from "../../../packages/shell/src/commands/system/manual/contents.js";
import { commands, manualFor } from "../../../packages/shell/src/index.js";
import { binaries, node, outputOf, packages } from "./workspace.js";

/** In an index, the exports below this line are not for users. */
const UNPROMISED = "// For the other PennOS packages only";

export async function currentSurface() {
  return [...exportedNames(), ...(await binaryFlags()), ...commandNames()];
}

function* exportedNames() {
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
  for (const { specifier, types, source } of entries) {
    yield `import ${specifier}`;
    const unpromised = readFileSync(source, "utf8").split(UNPROMISED)[1] ?? "";
    const hidden = new Set(unpromised.match(/\w+(?=,| \})/g));
    const module = checker.getSymbolAtLocation(program.getSourceFile(types)!)!;
    for (const symbol of checker.getExportsOfModule(module)) {
      if (hidden.has(symbol.name)) continue;
      yield `import ${specifier} ${symbol.name}`;
      for (const member of membersOf(checker, symbol))
        yield `import ${specifier} ${symbol.name}.${member}`;
    }
  }
}

/** The methods, fields and options of a class or an object type. */
function membersOf(checker: ts.TypeChecker, exported: ts.Symbol) {
  const symbol =
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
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
  const names: string[] = [];
  for (const { name, path } of binaries) {
    const help = await outputOf(node([path, "--help"]));
    for (const [, subcommand] of help.matchAll(new RegExp(`^ {7}${name} ([a-z]+)`, "gm"))) {
      names.push(`binary ${name} ${subcommand}`);
    }
    for (const [, term, command] of help.matchAll(/^ {2}((?:-|([a-z]+)).*?)(?: {2}|$)/gm)) {
      if (command && name !== "pennfat") continue;
      const prefix = command ? `binary ${name} ${command}` : `binary ${name}`;
      const flags = term.match(/(?<![\w\]])--?[a-zA-Z][\w-]*/g) ?? [];
      names.push(prefix, ...flags.map((flag) => `${prefix} ${flag}`));
    }
  }
  return names;
}

/** Every page of the manual, and each option on it. */
function* commandNames() {
  const sections = sectionsOf([...commands, ...manualFor(commands)]);
  for (const { name, options = {} } of sections.flatMap(({ pages }) => pages)) {
    yield `command ${name}`;
    for (const [key, option] of Object.entries(options)) {
      for (const letter of option.letters) yield `command ${name} -${letter}`;
      for (const long of longNames(key, option)) yield `command ${name} --${long}`;
    }
  }
}
