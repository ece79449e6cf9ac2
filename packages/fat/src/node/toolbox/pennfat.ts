import type { Stdio } from "../tool/stdio.js";
import { toolMain, USAGE_STATUS, type Main } from "../tool/tool.js";
import { findCommand, helpText, parseCall } from "./commands.js";
import { mkfs, mount } from "./images.js";
import { Toolbox } from "./toolbox.js";
import { UsageError } from "./words.js";

/** `pennfat`. */
export const pennfatMain: Main = /* @__PURE__ */ toolMain("pennfat", {
  declare(command) {
    command
      .description(
        "Work on a PennFAT image. With no COMMAND, read commands from a prompt or a pipe.",
      )
      .argument("[IMAGE]", "the image to mount")
      .argument("[COMMAND...]", "one command to run on it")
      .passThroughOptions()
      .addHelpText("after", () => `\n${helpText()}`);
  },
  run: ({ args }, stdio) => run(args, stdio),
  // All that follows IMAGE belongs to the COMMAND.
  shortcut: (args, stdio) => (args[0]?.startsWith("-") ? undefined : run(args, stdio)),
});

async function run([image, ...words]: readonly string[], stdio: Stdio): Promise<number> {
  const toolbox = new Toolbox(stdio);
  try {
    if (image === undefined || words.length === 0) await toolbox.interact(image);
    else await runOne(toolbox, image, words);
  } catch (error) {
    stdio.fail(error);
    if (error instanceof UsageError) return USAGE_STATUS;
  } finally {
    await toolbox.close();
  }
  return stdio.failed ? 1 : 0;
}

async function runOne(toolbox: Toolbox, image: string, words: string[]): Promise<void> {
  const [command, args] = parseCall(withMkfsFirst(image, words));
  if (command !== mkfs && command !== mount) await toolbox.mount(image, command.onlyReads?.(args));
  await toolbox.run(command, args);
}

/** `mkfs` has no image to mount, so it may come first; or second, where IMAGE is its NAME. */
function withMkfsFirst(image: string, words: string[]): string[] {
  const [name, ...rest] = words;
  if (image === "mkfs" && !findCommand(name)) return [image, ...words];
  const lacksName = name === "mkfs" && rest.filter((word) => !word.startsWith("-")).length === 2;
  return lacksName ? [name, image, ...rest] : words;
}
