/* Callers may have no types to stop them, and a misspelt `timeout` must not pass for none. */

const KINDS = {
  "a string": (value: unknown) => typeof value === "string",
  "a number": (value: unknown) => typeof value === "number",
  "a boolean": (value: unknown) => typeof value === "boolean",
  "a function": (value: unknown) => typeof value === "function",
  "an array": Array.isArray,
  // Not a Map or an array, whose contents would go unseen.
  "an object": (value: unknown) =>
    typeof value === "object" && value !== null && !(Symbol.iterator in value),
  "an AbortSignal": (value: unknown) => "throwIfAborted" in Object(value),
  "a path or a Uint8Array": (value: unknown) =>
    typeof value === "string" || value instanceof Uint8Array,
  "a string, a Uint8Array or a stream": (value: unknown) =>
    typeof value === "string" ||
    value instanceof Uint8Array ||
    Symbol.asyncIterator in Object(value),
  '"utf8"': (value: unknown) => value === "utf8" || value === "utf-8",
};

type Kind = keyof typeof KINDS;

/** What each option must be, if it is given. */
export type Kinds<Options> = { readonly [Name in keyof Options]-?: Kind };

export function checkValue(caller: string, what: string, value: unknown, kind: Kind): void {
  if (!KINDS[kind](value)) throw new TypeError(`${caller}: ${what} must be ${kind}`);
}

/** Refuses an option that we do not have, or a value of the wrong kind. */
export function checkOptions<Options extends object>(
  caller: string,
  options: Options,
  kinds: Kinds<Options>,
): void {
  checkValue(caller, "the options", options, "an object");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, name)) {
      const known = Object.keys(kinds).join(", ");
      throw new TypeError(`${caller}: there is no option '${name}' (there are: ${known})`);
    }
    if (value !== undefined) checkValue(caller, name, value, kinds[name as keyof Options]);
  }
}

export function checkVariables(caller: string, env: Readonly<Record<string, string>> = {}): void {
  for (const [name, value] of Object.entries(env)) {
    checkValue(caller, `the variable ${name}`, value, "a string");
    if (!/^[^=\0]+$/.test(name)) throw new TypeError(`${caller}: '${name}' cannot name a variable`);
  }
}
