/* What a user has chosen with `custom`. It is kept in their home, and is never run as code. */
import { decodeText, findUser, writeFile, type Sys, type Task } from "@pennos/kernel";
import { unlessError } from "../command/errors.js";
import { joinPath } from "../text/path.js";

const LARGEST_FILE = 4096;
export const LONGEST_PROMPT = 1000;

/** In the order of their terminal codes, from 30. */
export const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

export interface Preferences {
  readonly prompt?: string | undefined;
  readonly color?: string | undefined;
}

/** From `/etc/passwd`: after `su` or `sudo`, HOME may still be somebody else's. */
export function* ownHome(sys: Sys): Task<string | undefined> {
  return (yield* unlessError(findUser(sys, (yield* sys.credentials()).uid)))?.home;
}

export function preferencesPath(home: string): string {
  return joinPath(home, ".custom");
}

export function* loadPreferences(sys: Sys, home: string): Task<Preferences> {
  const text = (yield* unlessError(readStart(sys, preferencesPath(home)))) ?? "";
  const lines = text.split(/\r?\n/);
  const setting = (key: string) => lines.find((line) => line.startsWith(key))?.slice(key.length);
  return { prompt: setting("prompt="), color: setting("color=") };
}

export function savePreferences(sys: Sys, home: string, { prompt, color }: Preferences): Task {
  const promptLine = prompt === undefined ? "" : `prompt=${prompt.replaceAll("\n", "\\n")}\n`;
  return writeFile(sys, preferencesPath(home), promptLine + (color ? `color=${color}\n` : ""));
}

function* readStart(sys: Sys, path: string): Task<string> {
  if ((yield* sys.stat(path)).type !== "file") return "";
  const fd = yield* sys.open(path);
  try {
    return decodeText((yield* sys.read(fd, LARGEST_FILE)) ?? new Uint8Array());
  } finally {
    yield* sys.close(fd);
  }
}
