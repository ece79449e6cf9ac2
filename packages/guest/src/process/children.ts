/*
 * `p_spawn` and `p_wait` for a guest.
 *
 * The parent pays for what it hands to a child until it has reaped that child. That is safe because
 * a child of `p_spawn` dies with its parent, and needed because a child that has never run cannot
 * pay or clean up.
 */
import { p_spawn, p_wait, SIG_TERMINATED, SystemError, TERMINATED } from "@pennos/kernel";
import type { Program, Sys, Task, wait_t } from "@pennos/kernel";
import type { Pool } from "../pool.js";
import type { Code } from "../protocol.js";
import type { Arguments } from "./arguments.js";
import { Lease } from "./lease.js";

/** What the host spends on a string beyond its characters. */
const STRING_OVERHEAD = 32;

type RunGuest = (lease: Lease, code: Code, argv: readonly string[]) => Task<never>;

export class Children {
  /** What to give back when each child is reaped. */
  readonly #refunds = new Map<number, () => void>();

  constructor(
    private readonly sys: Sys,
    private readonly pool: Pool,
    private readonly runGuest: RunGuest,
  ) {}

  /** The arguments are `p_spawn`'s; a function comes as its text, then its file and its line. */
  *spawn(args: Arguments): Task<number> {
    const { sys } = this;
    if (!args.has(0)) throw new SystemError("EINVAL", "not a function or a path");
    const code = args.has(4) ? functionIn(args) : undefined;
    const target = code?.text ?? args.text(0);
    const argv = args.has(1) ? args.texts(1) : [target];
    const input = args.optionalInteger(2);
    const output = args.optionalInteger(3);

    const size = sizeOf([target, code?.file ?? "", ...argv]) + (args.bytes?.length ?? 0);
    let lease: Lease | undefined;
    const refund = () => {
      sys.reserve(-size);
      lease?.end();
    };
    sys.reserve(size);
    try {
      let program: Program | string = target;
      if (code) {
        // Waiting here, and not in the child, lets the child start as promptly as any process.
        lease = new Lease(sys, this.pool);
        yield* lease.ready();
        program = this.#programOf(lease, code);
      }
      const pid = yield* p_spawn(sys, program, argv, input, output);
      if (pid < 0) refund();
      else this.#refunds.set(pid, refund);
      return pid;
    } catch (error) {
      refund();
      throw error;
    }
  }

  *wait(mode: number): Task<wait_t | null> {
    const change = yield* p_wait(this.sys, mode);
    if (change?.status === TERMINATED || change?.status === SIG_TERMINATED) {
      this.#refunds.get(change.pid)?.();
      this.#refunds.delete(change.pid);
    }
    return change;
  }

  #programOf(lease: Lease, code: Code): Program {
    return ({ sys, argv }) => {
      lease.passTo(sys);
      return this.runGuest(lease, code, argv);
    };
  }
}

function functionIn(args: Arguments): Code {
  const values = args.bytes;
  if (!values) {
    throw new SystemError("EINVAL", "argument 2 must be an array of values that can be copied");
  }
  return {
    kind: "function",
    text: args.text(0),
    file: args.text(4),
    line: args.integer(5),
    values,
  };
}

function sizeOf(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.length + STRING_OVERHEAD, 0);
}
