/* Asking a question. An answer is one line, and what follows it is left for the next reader. */
import { decodeText, writeAll, type Signal, type Sys, type Task } from "@pennos/kernel";
import { CommandError, unlessError } from "../../command/errors.js";
import { catchingSignals } from "../../command/interruption.js";
import { joinChunks, NEWLINE } from "../../io/chunks.js";

const LONGEST_ANSWER = 1024;
/** These would otherwise end or stop the process with the echo still off. */
const INTERRUPTIONS: Signal[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGTSTP"];

/** Where answers are read, and where questions are written. */
export interface Dialogue {
  readonly input: number;
  readonly output: number;
}

export const STANDARD_STREAMS: Dialogue = { input: 0, output: 2 };

/** Returns the answer, or undefined at the end of the input. */
export function* ask(sys: Sys, dialogue: Dialogue, question: string): Task<string | undefined> {
  yield* say(sys, dialogue, question);
  return yield* readAnswer(sys, dialogue);
}

function* readAnswer(sys: Sys, dialogue: Dialogue): Task<string | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let chunk; (chunk = yield* sys.read(dialogue.input, LONGEST_ANSWER, NEWLINE));) {
    length += chunk.length;
    if (length > LONGEST_ANSWER) throw new CommandError(`the line is over ${LONGEST_ANSWER} bytes`);
    chunks.push(chunk);
    if (chunk.at(-1) === NEWLINE) break;
  }
  return length > 0 ? decodeText(joinChunks(chunks)).replace(/\r?\n$/, "") : undefined;
}

/** Like `ask`, but a terminal does not show what is typed. */
export function* askSecret(
  sys: Sys,
  dialogue: Dialogue,
  question: string,
): Task<string | undefined> {
  if (!(yield* sys.isatty(dialogue.input))) {
    const answer = yield* ask(sys, dialogue, question);
    yield* say(sys, dialogue, "\n");
    return answer;
  }
  for (;;) {
    let signal: Signal | undefined;
    const asking = unlessError(
      askUnseen(sys, dialogue, question, () => signal !== undefined),
      "EINTR",
    );
    const answer = yield* catchingSignals(
      sys,
      INTERRUPTIONS,
      (caught) => void (signal = caught),
      asking,
    );
    if (!signal) return answer;
    // Now that the echo is back, the signal has its usual effect. After a stop, ask again.
    yield* sys.kill(sys.pid, signal);
  }
}

/** Writes where the questions go. A failure to is no reason to stop. */
export function say(sys: Sys, { output }: Dialogue, text: string): Task {
  return unlessError(writeAll(sys, output, text));
}

function* askUnseen(
  sys: Sys,
  dialogue: Dialogue,
  question: string,
  isInterrupted: () => boolean,
): Task<string | undefined> {
  const mode = yield* sys.terminalMode(dialogue.input);
  yield* sys.setTerminalMode(dialogue.input, { echo: false, cooked: true });
  try {
    yield* say(sys, dialogue, question);
    // A signal that was caught before the read began would not interrupt it.
    return isInterrupted() ? undefined : yield* readAnswer(sys, dialogue);
  } finally {
    yield* sys.setTerminalMode(dialogue.input, mode);
    yield* say(sys, dialogue, "\n");
  }
}
