import { command } from "../../command/command.js";
import { orQuit } from "../../command/errors.js";
import { quote } from "../../command/quote.js";

export const unlink = command({
  name: "unlink",
  summary: "remove one file, with no questions",
  operands: "FILE",
  arity: [1, 1],
  example: { script: "touch a b\nunlink a\nls", output: "b\n" },
  run: ({ sys }, _options, [path = ""]) => orQuit(`cannot unlink ${quote(path)}`, sys.unlink(path)),
});
