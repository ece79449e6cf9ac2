import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { quoteIfNeeded } from "../../command/quote.js";
import { Writer } from "../../io/writer.js";

export const tee = command({
  name: "tee",
  summary: "copy standard input to standard output and to files",
  operands: "[FILE]...",
  options: { append: flag("a", "append instead of overwriting") },
  example: { script: "echo hello | tee copy\ncat copy", output: "hello\nhello\n" },
  *run(context, { append }, paths) {
    const { sys, stdin, stdout } = context;
    const outputs = [stdout];
    for (const path of paths) {
      const opening = sys.open(path, { write: true, create: true, append, truncate: !append });
      const fd = yield* context.attempt(quoteIfNeeded(path), opening);
      if (fd !== undefined) outputs.push(new Writer(sys, fd));
    }
    for (let chunk; (chunk = yield* stdin.read());) {
      for (const output of outputs) {
        output.put(chunk);
        yield* output.flush();
      }
    }
  },
});
