/* The options of `set` and `shopt`. */

/** Each option of `set -o`, with its letter if it has one. */
export const SET_OPTIONS = {
  allexport: "a",
  notify: "b",
  noclobber: "C",
  errexit: "e",
  errtrace: "E",
  noglob: "f",
  hashall: "h",
  monitor: "m",
  noexec: "n",
  nounset: "u",
  verbose: "v",
  xtrace: "x",
  braceexpand: "B",
  emacs: "",
  ignoreeof: "",
  nolog: "",
  pipefail: "",
  posix: "",
  vi: "",
} as const;

export const SHOPT_OPTIONS = [
  "dotglob",
  "expand_aliases",
  "failglob",
  "globstar",
  "inherit_errexit",
  "nullglob",
] as const;

export type SetOption = keyof typeof SET_OPTIONS;

export type Options = Record<SetOption | (typeof SHOPT_OPTIONS)[number], boolean>;

export function defaultOptions(): Options {
  const names = [...Object.keys(SET_OPTIONS), ...SHOPT_OPTIONS];
  const allOff = Object.fromEntries(names.map((name) => [name, false])) as Options;
  return { ...allOff, braceexpand: true, emacs: true, expand_aliases: true, inherit_errexit: true };
}

export function setOptionNames(): SetOption[] {
  return Object.keys(SET_OPTIONS) as SetOption[];
}

/** The letters of `$-`. Brace expansion is on unless it is turned off, and is not listed. */
export function optionLetters(options: Options): string {
  const listed = setOptionNames().filter((name) => options[name] && name !== "braceexpand");
  return listed.map((name) => SET_OPTIONS[name]).join("");
}
