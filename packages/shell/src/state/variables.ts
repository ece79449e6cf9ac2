/* A shell's variables. A record never changes, so subshells share records freely. */
import type { Environment } from "@pennos/kernel";
import { compact } from "../text/compact.js";
import { ShellError } from "./errors.js";
import { ForkableMap } from "./forkable-map.js";
import { ShellArray, type ArrayKey } from "./shell-array.js";
import type { Shell } from "./shell.js";

/** A value that is worked out on each use, such as `$RANDOM`. */
export interface Computed {
  read(shell: Shell): string | ShellArray | undefined;
  /** Without this, an assignment makes the variable an ordinary one. */
  write?(shell: Shell, text: string): void;
}

export interface Attributes {
  readonly isExported: boolean;
  readonly isReadonly: boolean;
  readonly isInteger: boolean;
}

export interface Variable {
  readonly value: string | ShellArray | Computed | undefined;
  readonly attributes: Attributes;
}

/** What some variables were before a function or a command's assignments hid them. */
export type Scope = Map<string, Variable | undefined>;

export const PLAIN: Attributes = { isExported: false, isReadonly: false, isInteger: false };
export const EXPORTED: Attributes = { ...PLAIN, isExported: true };

const BYTES_PER_VARIABLE = 128;

export class Variables {
  readonly #shell: Shell;
  readonly #records: ForkableMap<string, Variable>;
  /** Kept up to date. Once it has been handed out, it is copied before the next change. */
  #environment: Environment;
  #isEnvironmentShared = true;
  /** Marks the arrays that no subshell can see. */
  #ownership = {};
  /** Few scripts use `declare -i`, so the rest are spared a lookup on each assignment. */
  #hasIntegers = false;

  /** `origin` is the parent shell's variables, or the environment that a new shell starts with. */
  constructor(shell: Shell, origin: Variables | Environment) {
    this.#shell = shell;
    if (origin instanceof Variables) {
      this.#records = origin.#records.fork();
      this.#environment = origin.environment();
      this.#hasIntegers = origin.#hasIntegers;
      origin.#ownership = {};
    } else {
      this.#records = new ForkableMap();
      this.#environment = origin;
      for (const [name, value] of origin) this.#records.set(name, { value, attributes: EXPORTED });
    }
  }

  find(name: string): Variable | undefined {
    return this.#records.get(name);
  }

  isInteger(name: string): boolean {
    return this.#hasIntegers && (this.find(name)?.attributes.isInteger ?? false);
  }

  names(): string[] {
    return this.#records.keys();
  }

  /** The exported variables. */
  environment(): Environment {
    this.#isEnvironmentShared = true;
    return this.#environment;
  }

  /** What `$name` gives, or undefined if it is unset. */
  get(name: string): string | undefined {
    const stored = this.#records.get(name)?.value;
    if (typeof stored !== "object") return stored;
    const value = this.value(name);
    return typeof value === "object" ? value.get(value.firstKey) : value;
  }

  value(name: string): string | ShellArray | undefined {
    const value = this.#records.get(name)?.value;
    return typeof value !== "object" || value instanceof ShellArray
      ? value
      : value.read(this.#shell);
  }

  set(name: string, text: string): void {
    const old = this.#records.get(name);
    const { memory, options } = this.#shell;
    memory.checkSize(text.length);
    if (old?.attributes !== PLAIN || typeof old.value === "object" || options.allexport) {
      return this.#setInFull(name, text);
    }
    const growth = text.length - (old.value?.length ?? 0);
    if (growth !== 0) memory.add(growth);
    this.#records.set(name, { value: compact(text), attributes: PLAIN });
  }

  #setInFull(name: string, text: string): void {
    const old = this.#writable(name);
    const value = old?.value;
    if (typeof value === "object") {
      if (value instanceof ShellArray) return this.setElement(name, value.firstKey, text);
      if (value.write) return value.write(this.#shell, text);
    }
    let attributes = old?.attributes ?? PLAIN;
    if (this.#shell.options.allexport) attributes = { ...attributes, isExported: true };
    this.#replace(name, old, { value: compact(text), attributes });
  }

  /** Replaces the whole value, of whatever kind it was. */
  setValue(name: string, value: Variable["value"]): void {
    const old = this.#writable(name);
    this.#replace(name, old, { value, attributes: old?.attributes ?? PLAIN });
  }

  /** With undefined, unsets the element. A plain variable becomes an array. */
  setElement(name: string, key: ArrayKey, text: string | undefined): void {
    const { memory } = this.#shell;
    const array = this.#ownArray(name);
    const { bytes } = array;
    memory.checkSize(text?.length ?? 0);
    memory.add(text?.length ?? 0);
    if (text === undefined) array.delete(key);
    else array.set(key, compact(text));
    memory.add(array.bytes - bytes - (text?.length ?? 0));
  }

  setAttributes(name: string, changes: Partial<Attributes>): void {
    const old = this.find(name);
    const attributes = { ...(old?.attributes ?? PLAIN), ...changes };
    this.#hasIntegers ||= attributes.isInteger;
    this.#replace(name, old, { value: old?.value, attributes });
  }

  unset(name: string): void {
    this.#replace(name, this.#writable(name), undefined);
  }

  /** Makes `name` unset until `scope` is restored, unless that scope already hides it. */
  hide(scope: Scope, name: string): void {
    const old = this.#writable(name);
    if (scope.has(name)) return;
    this.#shell.memory.add(weigh(name, old));
    scope.set(name, old);
    const attributes = old?.attributes.isExported ? EXPORTED : PLAIN;
    this.#replace(name, old, { value: undefined, attributes });
  }

  restore(scope: Scope): void {
    for (const [name, hidden] of scope) {
      const current = this.find(name);
      this.#shell.memory.add(-weigh(name, current));
      this.#store(name, current, hidden);
    }
  }

  #writable(name: string): Variable | undefined {
    const variable = this.#records.get(name);
    if (variable?.attributes.isReadonly) throw new ShellError(`${name}: is read only`);
    return variable;
  }

  #ownArray(name: string): ShellArray {
    this.#writable(name);
    const value = this.value(name);
    if (typeof value === "object" && value.owner === this.#ownership) return value;
    const array =
      typeof value === "object" ? value.copy() : ShellArray.of(value === undefined ? [] : [value]);
    array.owner = this.#ownership;
    this.setValue(name, array);
    return array;
  }

  #replace(name: string, old: Variable | undefined, variable: Variable | undefined): void {
    this.#shell.memory.add(weigh(name, variable) - weigh(name, old));
    this.#store(name, old, variable);
  }

  #store(name: string, old: Variable | undefined, variable: Variable | undefined): void {
    if (variable) this.#records.set(name, variable);
    else this.#records.delete(name);
    if (!old?.attributes.isExported && !variable?.attributes.isExported) return;

    if (this.#isEnvironmentShared) this.#environment = new Map(this.#environment);
    this.#isEnvironmentShared = false;
    const environment = this.#environment as Map<string, string>;
    const value = variable?.attributes.isExported ? variable.value : undefined;
    if (typeof value === "string") environment.set(name, value);
    else environment.delete(name);
  }
}

function weigh(name: string, variable: Variable | undefined): number {
  if (!variable) return 0;
  const { value } = variable;
  const bytes =
    typeof value === "string" ? value.length : value instanceof ShellArray ? value.bytes : 0;
  return BYTES_PER_VARIABLE + name.length + bytes;
}
