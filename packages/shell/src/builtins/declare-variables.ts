/* Carries out the `NAME=VALUE` operands of `declare`, `local`, `export` and `readonly`. */
import type { Task } from "@pennos/kernel";
import type { Place } from "../arithmetic/places.js";
import { CommandError } from "../command/errors.js";
import { quote } from "../command/quote.js";
import type { Argv } from "../interpreter/arguments.js";
import { assignArray, assignPlace } from "../interpreter/assignment.js";
import type { Eventually } from "../interpreter/eventually.js";
import { ShellArray } from "../state/shell-array.js";
import type { Frame, Shell } from "../state/shell.js";
import type { Attributes, Variable } from "../state/variables.js";
import { NAME } from "../syntax/tree.js";

export interface Request {
  /** False for `declare -g`. If absent, a name means whichever variable is in view. */
  readonly isLocal?: boolean;
  readonly indexed?: boolean;
  readonly associative?: boolean;
  readonly attributes: Partial<Attributes>;
}

/** `NAME`, `NAME=TEXT` or `NAME+=TEXT`, where the name may have a subscript. */
interface Declared {
  readonly place: Place;
  readonly isAppend: boolean;
  readonly text: string | undefined;
}

const OPERAND = /^([A-Za-z_]\w*)(?:\[(.+?)\])?(?:(\+?)=(.*))?$/s;

export function declareAll(
  shell: Shell,
  operands: string[],
  request: Request,
  argv: Argv,
): Eventually {
  const { arrays } = argv;
  if (arrays) return declareWithArrays(shell, operands, request, arrays);
  for (const operand of operands) {
    const { place, text, isAppend } = prepare(shell, operand, request);
    if (text !== undefined) assignPlace(shell, place, text, isAppend);
    mark(shell, place.name, request);
  }
}

function* declareWithArrays(
  shell: Shell,
  operands: string[],
  request: Request,
  arrays: NonNullable<Argv["arrays"]>,
): Task {
  for (const operand of operands) {
    const { place, text, isAppend } = prepare(shell, operand, request);
    const elements = arrays.get(operand);
    if (elements) yield* assignArray(shell, place.name, elements, isAppend);
    else if (text !== undefined) assignPlace(shell, place, text, isAppend);
    mark(shell, place.name, request);
  }
}

/** Reads the operand, and does what must come before its value is assigned. */
function prepare(shell: Shell, operand: string, request: Request): Declared {
  const { variables, frame } = shell;
  const declared = readOperand(operand);
  const { name } = declared.place;
  if (request.isLocal && frame) {
    variables.hide((frame.locals ??= new Map<string, Variable | undefined>()), name);
  } else if (request.isLocal === false && isHiddenByLocal(frame, name)) {
    throw new CommandError(`${name}: -g cannot reach past a local variable of that name`);
  }
  if (request.indexed || request.associative) makeArray(shell, name, request.associative ?? false);
  const { isInteger } = request.attributes;
  if (isInteger !== undefined) variables.setAttributes(name, { isInteger });
  return declared;
}

function readOperand(operand: string): Declared {
  const equals = operand.indexOf("=");
  const name = equals < 0 ? operand : operand.slice(0, equals);
  if (NAME.test(name)) {
    const text = equals < 0 ? undefined : operand.slice(equals + 1);
    return { place: { name }, isAppend: false, text };
  }
  const match = OPERAND.exec(operand);
  if (!match) throw new CommandError(`${quote(operand)} is not a valid name`);
  const place = { name: match[1]!, subscript: match[2] };
  return { place, isAppend: match[3] === "+", text: match[4] };
}

function isHiddenByLocal(innermost: Frame | undefined, name: string): boolean {
  for (let frame = innermost; frame; frame = frame.caller) if (frame.locals?.has(name)) return true;
  return false;
}

function mark({ variables }: Shell, name: string, { attributes }: Request): void {
  const isMarked = attributes.isExported !== undefined || attributes.isReadonly;
  if (isMarked || !variables.find(name)) variables.setAttributes(name, attributes);
}

function makeArray({ variables }: Shell, name: string, isAssociative: boolean): void {
  const old = variables.value(name);
  if (typeof old === "object") {
    if (old.isAssociative === isAssociative) return;
    throw new CommandError(`${name}: is already an array of the other kind`);
  }
  const array = new ShellArray(isAssociative);
  if (old !== undefined) array.set(array.firstKey, old);
  variables.setValue(name, array);
}
