/* What the built packages export, as their types tell it. */
import { join } from "node:path";
import ts from "typescript";
import type { Names } from "./surface.js";
import { packages } from "./workspace.js";

const entries = packages.flatMap(({ name, directory, exports }) =>
  Object.keys(exports)
    .filter((path) => path !== "./internal")
    .map((path) => ({
      specifier: name + path.slice(1),
      file: join(directory, exports[path].types),
    })),
);

export function* exportedNames(): Generator<Names> {
  const files = entries.map(({ file }) => file);
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2024.d.ts"], strict: true };
  const program = ts.createProgram(files, { ...options, types: [] });
  const checker = program.getTypeChecker();

  const subjects = new Map<ts.Symbol, string>();
  for (const { specifier, file } of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const exported = checker.getExportsOfModule(module);
    yield [`import ${specifier}`, exported.map(({ name }) => name)];
    for (const one of exported) {
      const symbol = one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one;
      if (!subjects.has(symbol)) subjects.set(symbol, `member ${specifier} ${one.name}`);
    }
  }

  const typesOf = (symbol: ts.Symbol) => [
    ...alternativesOf(checker.getDeclaredTypeOfSymbol(symbol)),
    checker.getTypeOfSymbol(symbol),
  ];
  const exportedTypes = [...subjects.keys()].flatMap(typesOf);
  for (const [symbol, subject] of subjects) {
    const names = typesOf(symbol).flatMap((type) => namesIn(checker, type, exportedTypes));
    if (names.length > 0) yield [subject, names];
  }
}

/**
 * The members of `type` and the strings that it may be. Those of a type that has no line of its
 * own, and so is not in `skipped`, follow a dot: `writeFile.append`, `kind.EXITED`.
 */
function namesIn(checker: ts.TypeChecker, type: ts.Type, skipped: ts.Type[]): string[] {
  if (type.isStringLiteral()) return [type.value];
  const within = (inner: ts.Type) =>
    alternativesOf(inner)
      .filter((part) => !skipped.includes(part))
      .flatMap((part) => namesIn(checker, part, [...skipped, part]));

  if (isLibraryContainer(type)) return checker.getTypeArguments(type).flatMap(within);
  const signatures = type
    .getCallSignatures()
    .flatMap((signature) => [
      ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
      signature.getReturnType(),
    ]);
  const members = checker.getPropertiesOfType(type).filter(isOurPublicMember);
  return [
    ...signatures.flatMap(within),
    ...members.flatMap((member) => [
      member.name,
      ...within(checker.getTypeOfSymbol(member)).map((name) => `${member.name}.${name}`),
    ]),
  ];
}

function alternativesOf(type: ts.Type) {
  return type.isUnion() ? type.types : [type];
}

/** An array, a promise, a generator or the like. */
function isLibraryContainer(type: ts.Type): type is ts.TypeReference {
  const isReference = ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
  return isReference && (type.symbol?.declarations ?? []).some(isInLibrary);
}

function isInLibrary(declaration: ts.Declaration) {
  return declaration.getSourceFile().fileName.includes("node_modules");
}

function isOurPublicMember({ name, declarations = [] }: ts.Symbol) {
  const isPublic = (declaration: ts.Declaration) =>
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  // `isSuspend` only marks the type of what a task yields.
  const isHidden = /^(#|__|isSuspend$)/.test(name);
  return !isHidden && declarations.some((one) => !isInLibrary(one) && isPublic(one));
}
