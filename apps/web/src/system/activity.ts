/*
 * What the views remember of the kernel's events. However many arrive, it holds a bounded number:
 * so many ticks, and so many turns in each.
 */
import type { KernelEvent, Priority } from "@pennos/kernel";
import { TICK_LENGTH } from "./paced-clock.js";

export const REMEMBERED_TICKS = 300;
/** The pid of a turn that stands for several processes. */
export const CROWD = 0;
const TURNS_PER_TICK = 24;
const REMEMBERED_CHANGES = 40;

/** A stay on the CPU. Times are in milliseconds since boot. */
export interface Turn {
  readonly pid: number;
  readonly name: string;
  readonly priority: Priority;
  readonly start: number;
  end: number;
}

/** The turns that began in one tick. The totals are exact even where turns were merged. */
interface Tick {
  readonly number: number;
  readonly turns: Turn[];
  readonly used: Record<Priority, number>;
  /** Time past the end of a quantum: the page was drawing, and no process ran. */
  overrun: number;
  /** When the last of its turns ended. */
  end: number;
}

export class Activity {
  /** How many events there have been. */
  count = 0;
  /** The latest events that are more than the scheduler's routine, oldest first. */
  readonly changes: KernelEvent[] = [];
  readonly #ticks: Tick[] = [];
  readonly #waitingSince = new Map<number, number>();
  #scheduled: KernelEvent | undefined;

  /** The pid whose turn it is. */
  get running(): number | undefined {
    return this.#scheduled?.pid;
  }

  record(event: KernelEvent): void {
    this.count++;
    switch (event.kind) {
      case "SCHEDULE":
        this.#scheduled = event;
        return;
      case "DESCHEDULE":
        return this.#endTurn(event);
      case "UNBLOCKED":
        this.#waitingSince.set(event.pid, this.count);
        return;
      case "BLOCKED":
      case "SIGNAL":
        return;
      case "CREATE":
      case "CONTINUED":
        this.#waitingSince.set(event.pid, this.count);
        break;
      case "WAITED":
      case "ZOMBIE":
        this.#waitingSince.delete(event.pid);
        break;
      default:
    }
    if (this.changes.push(event) > REMEMBERED_CHANGES) this.changes.shift();
  }

  /** Lower for a runnable process that has waited longer for its turn. */
  waitingSince(pid: number): number {
    return pid === this.running ? -1 : (this.#waitingSince.get(pid) ?? 0);
  }

  /** The turns that reach past `start`, with the one in progress as far as `now`. */
  turns(start: number, now: number): Turn[] {
    const turns = this.#ticks.flatMap((tick) => tick.turns.filter(({ end }) => end > start));
    const current = this.#scheduled;
    if (!current) return turns;
    const end = Math.min(now, current.time + TICK_LENGTH);
    return [...turns, { ...current, start: current.time, end }];
  }

  /** Each level's part of the remembered ticks, from 0 to 1. The rest was idle. */
  shares(now: number): Record<Priority, number> {
    const earliest = Math.max(0, now - REMEMBERED_TICKS * TICK_LENGTH);
    const ticks = this.#ticks.filter(({ end }) => end > earliest);
    const sum = (part: (tick: Tick) => number) => ticks.reduce((all, tick) => all + part(tick), 0);
    const start = Math.min(earliest, ticks[0]?.turns[0]?.start ?? now);
    const elapsed = (this.#scheduled?.time ?? now) - start - sum(({ overrun }) => overrun);
    const share = (level: Priority) => (elapsed > 0 ? sum(({ used }) => used[level]) / elapsed : 0);
    return { [-1]: share(-1), 0: share(0), 1: share(1) };
  }

  /** The name is taken at the end of a turn, as the process may have run `exec` in it. */
  #endTurn({ pid, name, time: end }: KernelEvent): void {
    const { tick: number, time: start, priority } = this.#scheduled!;
    this.#scheduled = undefined;
    if (this.#waitingSince.has(pid)) this.#waitingSince.set(pid, this.count);

    const tick = this.#tick(number);
    const used = Math.min(end - start, TICK_LENGTH);
    tick.used[priority] += used;
    tick.overrun += end - start - used;
    tick.end = end;
    addTurn(tick.turns, { pid, name, priority, start, end: start + used });
  }

  #tick(number: number): Tick {
    const ticks = this.#ticks;
    if (ticks.at(-1)?.number !== number) {
      ticks.push({ number, turns: [], used: { [-1]: 0, 0: 0, 1: 0 }, overrun: 0, end: 0 });
      if (ticks.length > REMEMBERED_TICKS + 1) ticks.shift();
    }
    return ticks.at(-1)!;
  }
}

/** In a crowded tick, a turn lengthens its process's last one, or else the crowd's. */
function addTurn(turns: Turn[], turn: Turn): void {
  if (turns.length < TURNS_PER_TICK) return void turns.push(turn);
  const earlier = turns.findLast(({ pid }) => pid === turn.pid) ?? turns[TURNS_PER_TICK];
  if (earlier) earlier.end = turn.end;
  else turns.push({ ...turn, pid: CROWD });
}
