/*
 * The kernel's events as Chrome trace-event JSON, which Perfetto reads: a track for each process,
 * a slice for each turn on the CPU, and marks for signals. Times in it are in microseconds.
 */
import type { KernelEvent } from "@pennos/kernel";

export class ChromeTrace {
  readonly #write: (text: string) => void;
  #separator = "\n";
  /** The SCHEDULE event of the turn in progress. Its slice is written once its length is known. */
  #turn: KernelEvent | undefined;
  #lastTime = 0;
  #hasEnded = false;

  constructor(write: (text: string) => void) {
    this.#write = write;
    write('{"displayTimeUnit":"ms","traceEvents":[');
  }

  record(event: KernelEvent): void {
    if (this.#hasEnded) return;
    const { kind, name } = event;
    this.#lastTime = event.time;
    if (kind === "SCHEDULE") {
      this.#turn = event;
    } else if (kind === "DESCHEDULE") {
      this.#endTurn();
    } else if (kind === "SIGNAL") {
      this.#add(event, { name: event.signal, cat: "signal", ph: "i", s: "t" });
    } else if (kind === "CREATE" || kind === "EXEC") {
      this.#add(event, { name: "process_name", ph: "M", args: { name } });
      this.#add(event, { name: "thread_name", ph: "M", args: { name } });
    }
  }

  /** Completes the JSON. */
  end(): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#endTurn();
    this.#write("\n]}\n");
  }

  #endTurn(): void {
    const turn = this.#turn;
    if (!turn) return;
    this.#turn = undefined;
    const { name, priority, tick } = turn;
    const dur = microseconds(this.#lastTime) - microseconds(turn.time);
    this.#add(turn, { name, cat: "cpu", ph: "X", dur, args: { priority, tick } });
  }

  #add({ pid, time }: KernelEvent, fields: object): void {
    const entry = { ...fields, ts: microseconds(time), pid, tid: pid };
    this.#write(this.#separator + JSON.stringify(entry));
    this.#separator = ",\n";
  }
}

function microseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1000);
}
