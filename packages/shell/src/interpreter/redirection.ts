/* Redirections. The shell makes them in its own process, and undoes them after the command. */
import { encodeText, SystemError, type OpenOptions, type Task } from "@pennos/kernel";
import { CommandError, isSystemError, unlessError } from "../command/errors.js";
import { quoteIfNeeded } from "../command/quote.js";
import { compileText, type Expansion } from "../expansion/text.js";
import type { PrivateDescriptor } from "../state/private-descriptors.js";
import type { Shell } from "../state/shell.js";
import type { CommandOf, Redirection, RedirectionOperator } from "../syntax/tree.js";
import { compile, type Step } from "./compile.js";
import { conclude } from "./conclude.js";
import { isTask, settle } from "./eventually.js";
import { mayBeReplaced } from "./external.js";
import { report } from "./report.js";

export interface Redirector {
  readonly operator: RedirectionOperator;
  readonly fd: number | undefined;
  readonly targetOf: Expansion;
}

const OVERWRITE: OpenOptions = { write: true, create: true, truncate: true };
const APPEND: OpenOptions = { append: true, create: true };
const UPDATE: OpenOptions = { read: true, write: true, create: true };

export function compileRedirection({ operator, fd, target }: Redirection): Redirector {
  return { operator, fd, targetOf: compileText(target) };
}

export function compileRedirected(command: CommandOf<"redirected">, isLast: boolean): Step {
  const redirectors = command.redirections.map(compileRedirection);
  const body = compile(command.body, isLast);
  return function* (shell) {
    const redirections = new Redirections(shell, isLast && isUnattended(shell));
    shell.line = command.line;
    try {
      if (yield* redirections.apply(redirectors, false)) return yield* settle(body(shell));
    } catch (error) {
      throw yield* report(shell, error);
    } finally {
      yield* redirections.undo();
    }
    yield* settle(conclude(shell, 1));
  };
}

/**
 * Whether the shell's last command need not have its redirections undone. In the background it
 * must not, since the copy kept for that would hold a pipe open: `x=$(task >/dev/null &)`.
 */
export function isUnattended(shell: Shell): boolean {
  return shell.isBackground && mayBeReplaced(shell);
}

/** The redirections of one command. */
export class Redirections {
  readonly #shell: Shell;
  readonly #isPermanent: boolean;
  /** What each descriptor was before: a copy of it, or undefined if it was closed. */
  readonly #saved: { fd: number; copy: PrivateDescriptor | undefined }[] = [];

  constructor(shell: Shell, isPermanent: boolean) {
    this.#shell = shell;
    this.#isPermanent = isPermanent;
  }

  /** Where standard error went before. */
  get stderr(): number | undefined {
    const saved = this.#saved.find(({ fd }) => fd === 2);
    return saved ? saved.copy?.fd : 2;
  }

  /** Reports a failure, and then returns false, or throws if that is fatal. */
  *apply(redirectors: readonly Redirector[], isFatal: boolean): Task<boolean> {
    for (const redirector of redirectors) {
      let target: string | undefined;
      try {
        const expanded = redirector.targetOf(this.#shell);
        target = isTask(expanded) ? yield* expanded : expanded;
        yield* this.#redirect(redirector, target);
      } catch (error) {
        // A document that cannot be expanded fails only its command; a file name ends the script.
        const isDocument = redirector.operator.startsWith("<<");
        const subject = isDocument ? "here-document" : target;
        if (subject === undefined) throw error;
        const failure = yield* report(this.#shell, error, `${quoteIfNeeded(subject)}: `);
        if (isFatal) throw failure;
        return false;
      }
    }
    return true;
  }

  *undo(): Task {
    const { sys, descriptors } = this.#shell;
    for (let saved; (saved = this.#saved.pop());) {
      if (descriptors.has(saved.fd)) yield* descriptors.vacate(saved.fd);
      yield* saved.copy ? sys.dup2(saved.copy.fd, saved.fd) : unlessError(sys.close(saved.fd));
      if (saved.copy) yield* descriptors.close(saved.copy);
    }
  }

  *#redirect({ operator, fd: written }: Redirector, target: string): Task {
    const { sys } = this.#shell;
    const fd = written ?? (operator[0] === "<" ? 0 : 1);
    const isCopy = operator === "<&" || operator === ">&";
    if (isCopy && /^(\d+-?|-)$/.test(target)) return yield* this.#copy(fd, target);
    if (operator === "<&" || (isCopy && fd !== 1)) throw new CommandError("not a descriptor");

    yield* this.#save(fd);
    const opened = yield* this.#open(operator, target);
    try {
      if (opened !== fd) yield* sys.dup2(opened, fd);
    } finally {
      if (opened !== fd) yield* sys.close(opened);
    }
    if (isCopy || operator[0] === "&") yield* this.#copy(2, "1");
  }

  /** `target` is a number to copy, `-` to close, or both, to move. */
  *#copy(fd: number, target: string): Task {
    const { sys, descriptors } = this.#shell;
    const source = parseInt(target);
    if (source === fd) return;
    yield* this.#save(fd);
    if (target === "-") return void (yield* unlessError(sys.close(fd)));
    if (descriptors.has(source)) throw new SystemError("EBADF");
    yield* sys.dup2(source, fd);
    if (target.endsWith("-")) yield* this.#copy(source, "-");
  }

  #open(operator: RedirectionOperator, target: string): Task<number> {
    const { sys, options } = this.#shell;
    if (operator === "<<<") return sys.openBytes(encodeText(`${target}\n`));
    if (operator.startsWith("<<")) return sys.openBytes(encodeText(target));
    if (operator === "<") return sys.open(target);
    if (operator === "<>") return sys.open(target, UPDATE);
    if (operator.endsWith(">>")) return sys.open(target, APPEND);
    const isGuarded = options.noclobber && operator !== ">|";
    return isGuarded ? this.#openWithoutClobbering(target) : sys.open(target, OVERWRITE);
  }

  *#openWithoutClobbering(path: string): Task<number> {
    const { sys } = this.#shell;
    const type = (yield* unlessError(sys.stat(path)))?.type;
    if (type === "file") throw new CommandError("cannot overwrite an existing file");
    return yield* sys.open(path, { write: true, create: !type, exclusive: !type });
  }

  *#save(fd: number): Task {
    const { descriptors } = this.#shell;
    if (descriptors.has(fd)) yield* descriptors.vacate(fd);
    if (this.#isPermanent || this.#saved.some((saved) => saved.fd === fd)) return;
    try {
      this.#saved.push({ fd, copy: yield* descriptors.copy(fd) });
    } catch (error) {
      if (!isSystemError(error, "EBADF")) throw error;
      this.#saved.push({ fd, copy: undefined });
    }
  }
}
