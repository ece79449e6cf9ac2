/** Refuses an option that we do not have. A misspelt `timeout` must not pass for none. */
export function checkOptions<Options extends object>(
  caller: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`${caller}: the options must be an object`);
  }
  const unknown = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (unknown !== undefined) {
    throw new TypeError(
      `${caller}: there is no option '${unknown}' (there are: ${known.join(", ")})`,
    );
  }
}

export function checkString(caller: string, what: string, value: unknown): void {
  if (typeof value !== "string") throw new TypeError(`${caller}: ${what} must be a string`);
}
