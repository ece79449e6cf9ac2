/* The ways in which a command is abandoned. `break`, `continue` and `return` are not among them. */

/** Ends a script. An interactive shell, `command` and the regular built-ins survive it. */
export class ShellError extends Error {
  constructor(
    message: string,
    readonly status = 1,
  ) {
    super(message);
  }
}

/** An error that has been reported, and is still on its way out. */
export class Failure extends Error {
  constructor(readonly status: number) {
    super("failure");
  }
}

/** `exit`, or a failure under `set -e`. */
export class ShellExit extends Error {
  constructor(readonly status: number) {
    super("exit");
  }
}

/** Ctrl-C in an interactive shell. */
export class Interrupt extends Error {}
