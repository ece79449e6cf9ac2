/* Runs the commands of xargs, several at a time if asked, and works out its status from theirs. */
import { signalNumbers, statusOf, type Task, type WaitResult } from "@pennos/kernel";
import type { CommandContext } from "../../../command/context.js";
import { CommandError } from "../../../command/errors.js";
import { quoteIfNeeded } from "../../../command/quote.js";
import { spawnProgram } from "../../../command/run-program.js";

const SOME_FAILED = 123;
const GAVE_UP = 124;
const KILLED = 125;
/** The status with which a command tells xargs to go no further. */
const GIVE_UP = 255;

export class Pool {
  status = 0;
  /** The name of each running command, by pid. */
  readonly #running = new Map<number, string>();

  /** `stdin` is the descriptor that the commands read. */
  constructor(
    readonly context: CommandContext,
    readonly size: number,
    readonly stdin: number,
  ) {}

  /** Starts a command, and returns when there is room for another. */
  *start(argv: readonly string[]): Task {
    const { context } = this;
    for (let ended; this.#running.size > 0 && (ended = yield* context.sys.tryWait());) {
      this.#judge(ended);
    }
    this.#running.set(
      yield* spawnProgram(context, argv, { descriptors: [[0, this.stdin]] }),
      argv[0]!,
    );
    while (this.#running.size >= this.size) this.#judge(yield* context.sys.wait());
  }

  /** Waits for every command, even after one has given up. */
  *drain(): Task {
    try {
      while (this.#running.size > 0) this.#judge(yield* this.context.sys.wait());
    } finally {
      for (const pid of this.#running.keys()) yield* this.context.sys.wait({ pid });
    }
  }

  #judge(ended: WaitResult): void {
    const name = this.#running.get(ended.pid);
    // A shell that has become xargs may have left it other children.
    if (name === undefined) return;
    this.#running.delete(ended.pid);
    if (ended.kind === "signaled") {
      const signal = signalNumbers[ended.signal];
      throw new CommandError(`${quoteIfNeeded(name)}: terminated by signal ${signal}`, KILLED);
    }
    if (statusOf(ended) === GIVE_UP) {
      throw new CommandError(
        `${quoteIfNeeded(name)}: exited with status ${GIVE_UP}; aborting`,
        GAVE_UP,
      );
    }
    if (statusOf(ended) !== 0) this.status = SOME_FAILED;
  }
}
