import { decodeText, readFile, type Sys, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError, unlessError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { editSystemFiles } from "../users/system-files.js";

const PATH = "/etc/hostname";
const DEFAULT_NAME = "pennos";
const HOST_NAME = /^[A-Za-z0-9][A-Za-z0-9.-]{0,63}$/;

export const hostname = command({
  name: "hostname",
  summary: "show or set the system's name",
  operands: "[NAME]",
  description: `The name is kept in ${PATH}. Only root may set it.`,
  options: {
    short: flag("s", "show the name up to its first dot"),
    fqdn: flag("f", "show the whole name, as by default"),
  },
  arity: [0, 1],
  example: { script: "hostname\nsudo hostname lab\nhostname", output: "pennos\nlab\n" },
  *run({ sys, stdout }, { short }, [newName]) {
    if (newName === undefined) {
      const name = yield* readHostName(sys);
      return yield* stdout.write(`${short ? name.split(".")[0] : name}\n`);
    }
    if ((yield* sys.credentials()).euid !== 0) {
      throw new CommandError("you must be root to change the host name");
    }
    if (!HOST_NAME.test(newName)) throw new CommandError(`invalid host name ${quote(newName)}`);
    yield* editSystemFiles(sys, (files) => files.change("hostname", () => [[newName]]));
  },
});

/** The system's name. A file that holds no valid one counts as missing. */
export function* readHostName(sys: Sys): Task<string> {
  const bytes = yield* unlessError(readFile(sys, PATH));
  const name = bytes ? decodeText(bytes).trim() : "";
  return HOST_NAME.test(name) ? name : DEFAULT_NAME;
}
