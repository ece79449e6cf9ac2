/* Everything that a shell remembers. A subshell starts with a copy, whose large parts are lazy. */
import type { Environment, Sys, Task } from "@pennos/kernel";
import { Calculator } from "../arithmetic/calculator.js";
import type { Builtin } from "../builtins/builtin.js";
import type { EvalCache } from "../builtins/eval-cache.js";
import type { Step } from "../interpreter/compile.js";
import type { RegexCache } from "../interpreter/regex-cache.js";
import { JobTable } from "../jobs/job-table.js";
import { ForkableMap } from "./forkable-map.js";
import { Memory } from "./memory.js";
import { defaultOptions, type Options } from "./options.js";
import { Positionals } from "./positionals.js";
import { PrivateDescriptors } from "./private-descriptors.js";
import { Traps } from "./traps.js";
import { Variables, type Scope, type Variable } from "./variables.js";

export interface ShellFunction {
  readonly body: Step;
  readonly text: string;
  readonly file: string | undefined;
}

/** One call of a function. */
export interface Frame {
  readonly name: string;
  readonly caller: Frame | undefined;
  locals: Scope | undefined;
  /** What `local -` found, and the caller gets back. */
  options: Options | undefined;
  /** What `memory` counts for its caller while it runs. */
  readonly held: number;
  /** What the caller had, and gets back. */
  readonly saved: Pick<
    Shell,
    "positionals" | "positionalBytes" | "loopDepth" | "stackLevels" | "mayReturn" | "file" | "line"
  >;
}

/** A `break`, `continue` or `return` that has not yet reached its loop or function. */
export type Jump = { kind: "break" | "continue"; loops: number } | { kind: "return" };

export class Shell {
  /** A subshell is copied before its process exists, and is given its own calls when it starts. */
  sys: Sys;
  readonly builtins: ReadonlyMap<string, Builtin>;
  readonly options: Options;
  readonly memory: Memory;
  readonly variables: Variables;
  readonly functions: ForkableMap<string, ShellFunction>;
  readonly aliases: ForkableMap<string, string>;
  /** Where programs were found, while PATH was `hashedFor`. */
  readonly hashed: ForkableMap<string, string>;
  hashedFor: Variable | undefined;
  readonly calculator: Calculator;
  readonly traps: Traps;
  readonly jobs: JobTable;
  readonly descriptors = new PrivateDescriptors(this);
  /** The descriptors of process substitutions, which stay open until their command ends. */
  readonly substitutions: number[] = [];
  readonly isSubshell: boolean;
  isBackground = false;
  isInteractive = false;
  isLogin = false;
  /** Adds to the message for a command that is not found. */
  suggest: ((shell: Shell, name: string) => Task<string | undefined>) | undefined;
  /** The commands that were entered at a prompt, oldest first. */
  history: readonly string[];

  /** `$$`, `$0`, `$@`, `$?`, `$!` and `$_`. */
  readonly pid: number;
  name: string;
  positionals: Positionals;
  status: number;
  lastBackgroundPid: number | undefined;
  lastArgument: string;
  /** What `memory` has been told about the positional parameters. */
  positionalBytes = 0;
  /** The letters of `$-` that only the command line sets. */
  invocationLetters: string;
  pipeStatus: number | readonly number[];
  /** The status of the last command substitution in the current command. */
  substitutionStatus = 0;
  /** How far `getopts` is into a word, for each record of OPTIND that it left in the middle of one. */
  getoptsOffsets: WeakMap<Variable, number> | undefined;
  evalCache: EvalCache | undefined;
  regexCache: RegexCache | undefined;
  /** The working directory as it was reached, links and all. */
  directory: string;
  /** What `pushd` has saved, latest first. */
  directoryStack: readonly string[];
  randomState: number;
  startTime: number;

  file: string | undefined;
  line: number;
  frame: Frame | undefined;
  jump: Jump | undefined;
  /** Functions, `eval` and `.`, inside one another. */
  depth: number;
  /** Levels of calls and of syntax that share the host's current stack. */
  stackLevels = 0;
  /** Whether there is a function or a `.` for `return` to leave. */
  mayReturn: boolean;
  loopDepth = 0;
  /** Above 0 where a failure is being tested for, so that `set -e` does not apply. */
  conditionDepth: number;

  constructor(sys: Sys, builtins: Shell["builtins"], origin: Shell | Environment) {
    const parent = origin instanceof Shell ? origin : undefined;
    this.sys = sys;
    this.builtins = builtins;
    this.isSubshell = parent !== undefined;
    this.options = parent ? { ...parent.options } : defaultOptions();
    this.memory = new Memory(this);
    this.variables = new Variables(this, origin instanceof Shell ? origin.variables : origin);
    this.functions = parent?.functions.fork() ?? new ForkableMap();
    this.aliases = parent?.aliases.fork() ?? new ForkableMap();
    this.hashed = parent?.hashed.fork() ?? new ForkableMap();
    this.hashedFor = parent?.hashedFor;
    this.calculator = new Calculator(this);
    this.traps = new Traps(this, parent?.traps);
    this.jobs = new JobTable(this, parent?.jobs);
    this.suggest = parent?.suggest;
    this.history = parent?.history ?? [];

    this.pid = parent?.pid ?? sys.pid;
    this.name = parent?.name ?? "sh";
    this.positionals = parent?.positionals ?? new Positionals([]);
    this.status = parent?.status ?? 0;
    this.lastBackgroundPid = parent?.lastBackgroundPid;
    this.lastArgument = parent?.lastArgument ?? "";
    this.invocationLetters = parent?.invocationLetters ?? "";
    this.pipeStatus = parent?.pipeStatus ?? 0;
    this.getoptsOffsets = parent?.getoptsOffsets;
    this.directory = parent?.directory ?? "";
    this.directoryStack = parent?.directoryStack ?? [];
    this.randomState = parent?.randomState ?? 0;
    this.startTime = parent?.startTime ?? 0;

    this.file = parent?.file;
    this.line = parent?.line ?? 0;
    this.frame = parent?.frame && { ...parent.frame, locals: undefined };
    this.depth = parent?.depth ?? 0;
    this.mayReturn = parent?.mayReturn ?? false;
    this.conditionDepth = parent?.conditionDepth ?? 0;
  }

  /** `set -n`: commands are parsed and not run. An interactive shell ignores it. */
  get isOnlyParsing(): boolean {
    return this.options.noexec && !this.isInteractive;
  }

  /** A `return` has arrived. The one that `set -n` starts goes on, out of every command. */
  endReturn(): void {
    if (!this.isOnlyParsing) this.jump = undefined;
  }
}
