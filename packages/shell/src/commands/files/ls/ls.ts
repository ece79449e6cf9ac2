import { command } from "../../../command/command.js";
import { chosenDetails } from "./details.js";
import { Lister } from "./lister.js";
import { lsOptions } from "./options.js";
import { Printer } from "./printer.js";
import { readSettings } from "./settings.js";

const MINOR_TROUBLE = 1;
const SERIOUS_TROUBLE = 2;

export const ls = command({
  name: "ls",
  summary: "list files",
  operands: "[FILE]...",
  description:
    "Lists each FILE, or what is in it if it is a directory; by default the current one. On a " +
    "terminal the names are in columns, quoted as the shell would need them, and in colour " +
    "unless NO_COLOR is set.\n\n" +
    "The status is 2 if an operand cannot be listed, and 1 if something inside one cannot.",
  options: lsOptions,
  failureStatus: SERIOUS_TROUBLE,
  example: { script: "mkdir src\ntouch notes .hidden\nls -AF", output: ".hidden\nnotes\nsrc/\n" },
  *run(context, options, paths, given) {
    const settings = yield* readSettings(context, options, given);
    const printer = new Printer(context, settings, yield* chosenDetails(context, settings));
    const lister = new Lister(context, settings, printer);
    yield* lister.list(paths.length > 0 ? paths : ["."]);
    return lister.hasSeriousTrouble ? SERIOUS_TROUBLE : context.hasFailed ? MINOR_TROUBLE : 0;
  },
});
