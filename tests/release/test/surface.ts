/* Every name that users can rely on today. */
import { longNames } from "../../../packages/shell/dist/command/options.js";
import { sectionsOf } from "../../../packages/shell/dist/commands/system/manual/contents.js";
import { commands, manualFor } from "../../../packages/shell/dist/index.js";
import { exportedNames } from "./exported-names.js";
import { binaries, node, outputOf } from "./workspace.js";

/** Something public, such as `command ls`, and some of its names. */
export type Names = [subject: string, names: string[]];

export async function currentSurface(): Promise<Names[]> {
  return [...exportedNames(), ...(await binaryFlags()), ...commandOptions()];
}

/** The flags that each `--help` lists, and the commands of `pennfat` with theirs. */
async function binaryFlags() {
  const names: Names[] = [];
  for (const { name, path } of binaries) {
    const help = await outputOf(node([path, "--help"]));
    for (const [, subcommand] of help.matchAll(new RegExp(`^ {7}${name} ([a-z]+)`, "gm"))) {
      names.push([`binary ${name}`, [subcommand]]);
    }
    for (const [, term, command] of help.matchAll(/^ {2}((?:-|([a-z]+)).*?)(?: {2}|$)/gm)) {
      if (command && name !== "pennfat") continue;
      const prefix = command ? `binary ${name} ${command}` : `binary ${name}`;
      const flags = term.match(/(?<![\w\]])--?[a-zA-Z][\w-]*/g) ?? [];
      names.push([prefix, flags]);
    }
  }
  return names;
}

/** Every page of the manual, and each option on it. */
function* commandOptions(): Generator<Names> {
  const sections = sectionsOf([...commands, ...manualFor(commands)]);
  for (const { name, options = {} } of sections.flatMap(({ pages }) => pages)) {
    const spellings = Object.entries(options).flatMap(([key, option]) => [
      ...Array.from(option.letters, (letter) => `-${letter}`),
      ...longNames(key, option).map((long) => `--${long}`),
    ]);
    yield [`command ${name}`, spellings];
  }
}
