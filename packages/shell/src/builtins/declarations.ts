/* The built-ins that create, mark and remove variables. */
import type { Task } from "@pennos/kernel";
import { keyOf, setElement, type Place } from "../arithmetic/places.js";
import { CommandError } from "../command/errors.js";
import { flag } from "../command/options.js";
import { quote } from "../command/quote.js";
import { exportFunction, setFunction } from "../interpreter/functions.js";
import { ShellArray } from "../state/shell-array.js";
import type { Shell } from "../state/shell.js";
import type { Attributes } from "../state/variables.js";
import { eachOperand, placeOf, printLines, usageError, withOptions } from "./builtin.js";
import type { Builtin } from "./builtin.js";
import { declareAll, type Request } from "./declare-variables.js";
import { declarationOf, listMarked, sortedNames } from "./listing.js";

const arrayOptions = {
  indexed: flag("a", "make each NAME an indexed array"),
  associative: flag("A", "make each NAME an array with text for keys"),
};
const declareOptions = {
  ...arrayOptions,
  integer: flag("i", "evaluate what is assigned to it as arithmetic"),
  readonly: flag("r", "make it read only"),
  export: flag("x", "export it"),
  global: flag("g", "do not make it local to the function"),
  print: flag("p", "print each NAME's declaration"),
  functions: flag("f", "print the definition of each function NAME"),
  functionNames: flag("F", "print only the names of functions"),
};
const FUNCTION_OPTIONS = ["functions", "functionNames", "print", "export"];

export const exportVariables = withOptions({
  name: "export",
  isSpecial: true,
  summary: "pass variables on to the programs that the shell starts",
  operands: "[NAME[=VALUE]]...",
  options: {
    print: flag("p", "with no NAME, list them"),
    remove: flag("n", "stop exporting each NAME"),
    functions: flag("f", "each NAME is a function, for the shells that this one starts"),
  },
  example: { script: "export SIZE=10; sh -c 'echo $SIZE'", output: "10\n" },
  run(shell, { remove, functions }, operands, { argv }) {
    if (functions) return exportFunctions(shell, "export", operands, !remove);
    if (operands.length === 0) return printLines(shell, listMarked(shell, "export"));
    return declareAll(shell, operands, { attributes: { isExported: !remove } }, argv);
  },
});

export const readonly = withOptions({
  name: "readonly",
  isSpecial: true,
  summary: "forbid changes to variables",
  operands: "[NAME[=VALUE]]...",
  options: { print: flag("p", "with no NAME, list them"), ...arrayOptions },
  example: { script: "readonly size=10; readonly -p", output: "readonly size='10'\n" },
  run(shell, { indexed, associative }, operands, { argv }) {
    if (operands.length === 0) return printLines(shell, listMarked(shell, "readonly"));
    const request = { indexed, associative, attributes: { isReadonly: true } };
    return declareAll(shell, operands, request, argv);
  },
});

export const declare = withOptions({
  name: "declare",
  summary: "create variables and arrays, or show them",
  operands: "[NAME[=VALUE]]...",
  description: "In a function, the variables are local to it. +i and +x undo -i and -x.",
  options: declareOptions,
  example: { script: "declare -A age=([ada]=36); echo ${age[ada]}", output: "36\n" },
  run(shell, options, operands, { argv, given }) {
    const label = argv[0]!;
    if (label === "local" && !shell.frame) throw new CommandError("not in a function");
    if (label === "local" && operands.includes("-")) {
      shell.frame!.options ??= { ...shell.options };
      operands = operands.filter((operand) => operand !== "-");
      if (operands.length === 0) return;
    }
    const attributes: { -readonly [Key in keyof Attributes]?: boolean } = {};
    if (options.integer) attributes.isInteger = true;
    if (options.readonly) attributes.isReadonly = true;
    if (options.export) attributes.isExported = true;
    for (; operands[0]?.startsWith("+"); operands = operands.slice(1)) {
      const letters = operands[0];
      if (!/^\+[ix]+$/.test(letters)) throw usageError(`invalid option ${quote(letters)}`);
      if (letters.includes("i")) attributes.isInteger = false;
      if (letters.includes("x")) attributes.isExported = false;
    }
    if (options.functions || options.functionNames) {
      if (given.some(({ key }) => !FUNCTION_OPTIONS.includes(key))) {
        throw usageError("only -p and -x can be used with functions");
      }
      const { isExported } = attributes;
      if (isExported !== undefined) return exportFunctions(shell, label, operands, isExported);
      return showFunctions(shell, operands, options.functionNames);
    }
    const { indexed, associative } = options;
    const request = { isLocal: !options.global, indexed, associative, attributes };
    if (operands.length > 0 && !options.print) return declareAll(shell, operands, request, argv);
    const names = operands.length > 0 ? operands : chosenNames(shell, label === "local", request);
    return eachOperand(shell, label, names, (name) =>
      printLines(shell, [declarationOf(shell, name)]),
    );
  },
});

export const typeset: Builtin = { ...declare, name: "typeset" };

export const local: Builtin = {
  ...declare,
  name: "local",
  summary: "create variables that last until the function returns",
  description:
    "They start unset, and the functions that this one calls can see them. The NAME '-' stands " +
    "for the options of set.",
  example: { script: "n=1; f() { local n=2; }; f; echo $n", output: "1\n" },
};

export const unset = withOptions({
  name: "unset",
  isSpecial: true,
  summary: "remove variables, array elements or functions",
  operands: "NAME...",
  description: "With neither option, a NAME that is no variable is taken for a function.",
  options: { variables: flag("v", "each NAME is a variable"), functions: flag("f", "a function") },
  example: { script: 'n=1; unset n; echo "${n-none}"', output: "none\n" },
  run(shell, { variables, functions }, names) {
    if (variables && functions) throw usageError("-f and -v cannot be used together");
    for (const name of names) {
      const mayBeFunction = !variables && !shell.options.posix && !shell.variables.find(name);
      if (functions || (mayBeFunction && shell.functions.get(name))) {
        setFunction(shell, name, undefined);
      } else {
        unsetPlace(shell, placeOf(name));
      }
    }
  },
});

function unsetPlace(shell: Shell, { name, subscript }: Place): void {
  if (subscript === undefined || subscript === "@" || subscript === "*") {
    shell.variables.unset(name);
  } else if (shell.variables.find(name)) setElement(shell, name, keyOf(shell, name, subscript));
}

/** The variables to list when none is named: those that have everything that was asked for. */
function chosenNames(shell: Shell, isLocal: boolean, request: Request): string[] {
  const wanted = Object.keys(request.attributes) as (keyof Attributes)[];
  return sortedNames(shell).filter((name) => {
    const { value, attributes } = shell.variables.find(name)!;
    const isAssociative = value instanceof ShellArray ? value.isAssociative : undefined;
    if (request.indexed && isAssociative !== false) return false;
    if (request.associative && !isAssociative) return false;
    return wanted.every((key) => attributes[key]) && (!isLocal || shell.frame?.locals?.has(name));
  });
}

function exportFunctions(shell: Shell, label: string, names: string[], isExported: boolean) {
  if (names.length === 0) throw usageError("missing function name");
  return eachOperand(shell, label, names, (name) => {
    const defined = shell.functions.get(name);
    if (!defined) throw new CommandError(`${quote(name)} is not a function`);
    exportFunction(shell, name, isExported ? defined : undefined);
  });
}

function* showFunctions(shell: Shell, operands: string[], isBrief: boolean): Task<number> {
  const { functions } = shell;
  const names = operands.length > 0 ? operands : functions.keys().sort();
  const known = names.filter((name) => functions.get(name));
  const lines = known.map((name) => {
    if (!isBrief) return `${name} ()\n${functions.get(name)!.text}`;
    return operands.length > 0 ? name : `declare -f ${name}`;
  });
  yield* printLines(shell, lines);
  return Number(known.length < names.length);
}
