/*
 * How a command declares its options. An option's long name is its key in kebab case, so
 * `ignoreCase` is `--ignore-case`. `letters` are its short names, and may be empty.
 */

export interface Declared<Kind> {
  readonly kind: Kind;
  readonly letters: string;
  readonly help: string;
  /** What stands for its value in the help. */
  readonly placeholder?: string;
  /** @internal Whether only its long name takes the value. */
  readonly hasBareLetters?: boolean;
  /** @internal A second long name. */
  readonly alias?: string;
}

export type Option = Declared<"flag" | "value" | "optionalValue" | "values">;

export type Options = Readonly<Record<string, Option>>;

type ValueOf<Kind> = Kind extends "flag"
  ? boolean
  : Kind extends "values"
    ? readonly string[]
    : string | undefined;

/** What a command's `run` is given for its options. */
export type OptionValues<Declarations extends Options> = {
  readonly [Key in keyof Declarations]: ValueOf<Declarations[Key]["kind"]>;
};

/** An option that is given or not. */
export function flag(letters: string, help: string): Declared<"flag"> {
  return { kind: "flag", letters, help };
}

/** An option that takes a value. The last one given wins. */
export function value(letters: string, placeholder: string, help: string): Declared<"value"> {
  return { kind: "value", letters, placeholder, help };
}

/** An option whose value must be attached (`-i.bak`, `--color=auto`), and is "" when left out. */
export function optionalValue(
  letters: string,
  placeholder: string,
  help: string,
): Declared<"optionalValue"> {
  return { kind: "optionalValue", letters, placeholder, help };
}

/** Like `optionalValue`, but its letters are plain flags: `-f`, `--follow` or `--follow=name`. */
export function flagOrValue(
  letters: string,
  placeholder: string,
  help: string,
): Declared<"optionalValue"> {
  return { kind: "optionalValue", letters, placeholder, help, hasBareLetters: true };
}

/** An option that may be given many times. */
export function values(letters: string, placeholder: string, help: string): Declared<"values"> {
  return { kind: "values", letters, placeholder, help };
}

/** `option`, which also answers to `--alias`. */
export function alsoNamed<Kind>(alias: string, option: Declared<Kind>): Declared<Kind> {
  return { ...option, alias };
}

/** Every long name of the option with this key. */
export function longNames(key: string, option: Option | undefined): string[] {
  return option?.alias ? [longName(key), option.alias] : [longName(key)];
}

export function longName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
