import { writeAll, type Signal, type Sys, type Task } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { parseDuration } from "../../command/duration.js";
import { catchingSignals } from "../../command/interruption.js";
import { parseCount } from "../../command/numbers.js";
import { flag, value } from "../../command/options.js";
import { clip } from "../../text/visible.js";
import { reportLines, takeSample } from "./top-report.js";

/** The first report covers two rounds of 9 + 6 + 4 turns, which is enough to show the shares. */
const FIRST_TICKS = 38;
const ENTER_SCREEN = "\x1b[?1049h\x1b[?25l";
/** Going home first tells the terminal that no row is left unfinished. */
const LEAVE_SCREEN = "\x1b[H\x1b[?25h\x1b[?1049l";
/** The screen is given back before any of these takes effect. */
const LEAVING_SIGNALS: Signal[] = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGTSTP"];
/** q, Q and Ctrl-D. */
const QUIT_KEYS = [0x71, 0x51, 0x04];

/** How many reports are still to come, and the milliseconds before the first and between them. */
interface Schedule {
  left: number;
  readonly first: number;
  readonly delay: number;
}

export const top = command({
  name: "top",
  summary: "watch processes, and each priority's share of the CPU",
  description: `Shows how the CPU was shared since the last report: between the priorities, which \
get 9:6:4 when all three are busy, and between the processes, busiest first. Press q to leave. \
Without a terminal, it acts as with -b.`,
  options: {
    batch: flag("b", "print one report after another, as plain text"),
    iterations: value("n", "COUNT", "stop after COUNT reports"),
    delay: value("d", "SECONDS", "the time between reports (default: 1)"),
  },
  arity: [0, 0],
  example: { script: "nice -1 busy &\nnice 0 busy &\nnice 1 busy &\ntop -b -n 1\nkill %1 %2 %3" },
  *run({ sys, env, stdout }, options) {
    const { tickLength } = yield* sys.systemInfo();
    const delay = Math.max(tickLength, parseDuration(options.delay ?? "1"));
    const first = Math.min(delay, FIRST_TICKS * tickLength);
    const { iterations } = options;
    const left =
      iterations === undefined ? Infinity : parseCount(iterations, "invalid number of reports", 1);
    const schedule = { left, first, delay };
    const hasScreen =
      (yield* sys.isatty(0)) && (yield* sys.isatty(1)) && env.get("TERM") !== "dumb";
    if (hasScreen && !options.batch) return yield* new LiveView(sys, schedule).run();

    let before = yield* takeSample(sys);
    for (let report = 0; report < schedule.left; report++) {
      yield* sys.sleep(report === 0 ? first : delay);
      const now = yield* takeSample(sys);
      yield* stdout.write(`${report === 0 ? "" : "\n"}${reportLines(before, now).join("\n")}\n`);
      yield* stdout.flush();
      before = now;
    }
  },
});

class LiveView {
  #caught: Signal | undefined;
  #lines: string[] = [];

  constructor(
    readonly sys: Sys,
    readonly schedule: Schedule,
  ) {}

  *run(): Task {
    const { sys } = this;
    yield* sys.sigaction("SIGWINCH", { handle() {} });
    const note = (signal: Signal) => void (this.#caught = signal);
    for (;;) {
      this.#caught = undefined;
      yield* catchingSignals(sys, LEAVING_SIGNALS, note, this.#withScreen(this.#watch()));
      if (!this.#caught) break;
      // This ends the process, or stops it until it is continued.
      yield* sys.kill(sys.pid, this.#caught);
    }
    // With -n, the last report stays to be read.
    if (this.schedule.left === 0) yield* writeAll(sys, 1, `${(yield* this.#frame()).join("\n")}\n`);
  }

  *#withScreen(task: Task): Task {
    const { sys } = this;
    const mode = yield* sys.terminalMode(0);
    yield* sys.setTerminalMode(0, { cooked: false, echo: false });
    try {
      yield* writeAll(sys, 1, ENTER_SCREEN);
      yield* task;
    } finally {
      yield* writeAll(sys, 1, LEAVE_SCREEN);
      yield* sys.setTerminalMode(0, mode);
    }
  }

  /** Any key but q, or a change of size, brings the next report forward. */
  *#watch(): Task {
    const { sys, schedule } = this;
    let before = yield* takeSample(sys);
    for (let wait = schedule.first; schedule.left > 0; schedule.left--, wait = schedule.delay) {
      const hasKey = !this.#caught && (yield* sys.poll(0, wait));
      if (this.#caught) return;
      const key = hasKey ? yield* sys.read(0, 1) : undefined;
      if (key === null || (key && QUIT_KEYS.includes(key[0]!))) return;
      const now = yield* takeSample(sys);
      this.#lines = reportLines(before, now);
      before = now;
      yield* writeAll(sys, 1, `\x1b[H${(yield* this.#frame()).join("\x1b[K\n")}\x1b[J`);
    }
  }

  *#frame(): Task<string[]> {
    const { columns, rows } = yield* this.sys.terminalSize(1);
    return this.#lines.slice(0, rows).map((line) => clip(line, columns - 1));
  }
}
