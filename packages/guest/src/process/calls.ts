/* The boundary: all that a program can ask for. Each call checks its arguments, then is the manual's. */
import * as manual from "@pennos/kernel";
import { SystemError, writeAll, type Sys, type Task } from "@pennos/kernel";
import { PACKET_LIMIT } from "../channel.js";
import type { Outcome } from "../protocol.js";
import { Arguments } from "./arguments.js";
import type { Children } from "./children.js";

/** The process on whose behalf a call is made. */
export interface Caller {
  readonly sys: Sys;
  readonly children: Children;
  runHandler(signal: number): Task;
}

type Call = (caller: Caller, args: Arguments) => Task<unknown> | number;

const calls: ReadonlyMap<string, Call> = new Map(
  Object.entries<Call>({
    p_spawn: ({ children }, args) => children.spawn(args),
    p_wait: ({ children }, args) => children.wait(args.integerOr(0, 0)),
    p_exit: ({ sys }, args) => manual.p_exit(sys, args.integerOr(0, 0)),
    p_kill: ({ sys }, args) => manual.p_kill(sys, args.integer(0), args.integer(1)),
    p_signal: setAction,
    p_sigmask: ({ sys }, args) => manual.p_sigmask(sys, args.integer(0), args.integers(1)),
    p_nice: ({ sys }, args) => manual.p_nice(sys, args.integer(0), args.integer(1)),
    p_info: ({ sys }, args) => manual.p_info(sys, args.integer(0)),
    p_sleep: ({ sys }, args) => manual.p_sleep(sys, args.ticks(0)),
    p_alarm: ({ sys }, args) => manual.p_alarm(sys, args.ticks(0)),
    getpid: ({ sys }) => sys.pid,

    W_WIFEXITED: (_, args) => manual.W_WIFEXITED(args.integerOr(0, -1)),
    W_WIFSTOPPED: (_, args) => manual.W_WIFSTOPPED(args.integerOr(0, -1)),
    W_WIFCONTINUED: (_, args) => manual.W_WIFCONTINUED(args.integerOr(0, -1)),
    W_WIFSIGNALED: (_, args) => manual.W_WIFSIGNALED(args.integerOr(0, -1)),

    f_open: ({ sys }, args) =>
      manual.f_open(sys, args.text(0), args.integer(1), args.optionalText(2)),
    f_read: read,
    f_write: ({ sys }, args) =>
      manual.f_write(sys, args.integer(0), args.data(1), args.optionalInteger(2)),
    f_close: ({ sys }, args) => manual.f_close(sys, args.integer(0)),
    f_unlink: ({ sys }, args) => manual.f_unlink(sys, args.text(0)),
    f_lseek: ({ sys }, args) =>
      manual.f_lseek(sys, args.integer(0), args.integer(1), args.integer(2)),
  }),
);

export const callNames: readonly string[] = [...calls.keys()];

/** The manual has these print their errors, and has `p_info` fail with null instead of -1. */
const PRINTS_ERRORS = ["p_spawn", "p_kill", "p_nice", "p_info"];

export function* makeCall(
  caller: Caller,
  name: string,
  values: unknown,
  bytes: Uint8Array | undefined,
): Task<Outcome> {
  const { sys } = caller;
  sys.errno = undefined;
  try {
    const call = calls.get(name);
    if (!call) throw new SystemError("EINVAL");
    const result = call(caller, new Arguments(values, bytes));
    const value = typeof result === "number" ? result : yield* result;
    return { value, errno: sys.errno };
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    if (PRINTS_ERRORS.includes(name)) yield* printError(sys, `${name}: ${error.message}\n`);
    return { value: name === "p_info" ? null : -1, errno: error.code };
  }
}

function* printError(sys: Sys, message: string): Task {
  try {
    yield* writeAll(sys, manual.STDERR_FILENO, message);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
  }
}

/** A handler stays in the program, which sends only the word "handler" in its place. */
function setAction(caller: Caller, args: Arguments): Task<number> {
  const { sys } = caller;
  const signal = args.integer(0);
  const action = args.integerOr(1, -1);
  if (action === manual.SIG_DFL || action === manual.SIG_IGN) {
    return manual.p_signal(sys, signal, action);
  }
  if (args.text(1) !== "handler") throw new SystemError("EINVAL");
  return manual.p_signal(sys, signal, () => caller.runHandler(signal));
}

/** The buffer stays in the program too, so the result is the bytes that were read. */
function* read({ sys }: Caller, args: Arguments): Task<Uint8Array | number> {
  const count = args.integer(1);
  if (count < 0 || count > PACKET_LIMIT) throw new SystemError("EINVAL");
  const buffer = new Uint8Array(count);
  const length = yield* manual.f_read(sys, args.integer(0), buffer, count);
  return length < 0 ? length : buffer.subarray(0, length);
}
