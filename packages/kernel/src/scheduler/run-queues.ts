/*
 * Who runs next.
 *
 * Each level keeps an account of the time it has used, divided by its weight, and the level with
 * the lowest account runs: busy levels share the CPU 9:6:4. Inside a level, each process keeps an
 * account of the time it has used, and again the lowest runs: they share the level equally.
 *
 * Whoever has been away comes back at most one quantum behind the others, so nobody can save up
 * time. A process that has just woken may run one quantum early, and still pays for it, so a shell
 * answers a key at once however many processes spin beside it.
 */
import type { Priority, Process } from "../process/process.js";
import { Heap } from "./heap.js";

/** A process's account on each level, as it may be moved between them. */
export type Accounts = [high: number, middle: number, low: number];

class Level {
  readonly waiting = new Heap<Process>();
  account = 0;
  /** All the time that its processes have had. */
  cpuTime = 0;
  /** The highest account with which a process has started a turn here. */
  frontier = 0;

  constructor(
    readonly index: 0 | 1 | 2,
    readonly weight: number,
  ) {}
}

export class RunQueues {
  readonly #levels = [new Level(0, 9), new Level(1, 6), new Level(2, 4)];
  readonly #quantum: number;
  /** The highest account with which a level has started a turn. */
  #frontier = 0;

  constructor(quantum: number) {
    this.#quantum = quantum;
  }

  /** How many processes wait for a turn. */
  get length(): number {
    return this.#levels.reduce((length, { waiting }) => length + waiting.size, 0);
  }

  /** The CPU time that each level has had, from high to low. */
  get cpuTimes(): number[] {
    return this.#levels.map(({ cpuTime }) => cpuTime);
  }

  add(process: Process, hasWoken = false): void {
    const level = this.#level(process.priority);
    const account = Math.max(process.accounts[level.index], level.frontier - this.#quantum);
    level.account = Math.max(level.account, this.#frontier - this.#quantum / level.weight);
    process.accounts[level.index] = account;
    process.queued = level.waiting.push(process, hasWoken ? account - this.#quantum : account);
  }

  remove(process: Process): void {
    if (process.queued) this.#level(process.priority).waiting.remove(process.queued);
    process.queued = undefined;
  }

  /** Removes and returns the process whose turn it is. */
  take(): Process | undefined {
    let chosen: Level | undefined;
    for (const level of this.#levels) {
      if (level.waiting.size > 0 && (!chosen || level.account < chosen.account)) chosen = level;
    }
    if (!chosen) return undefined;
    const { value: process, key: account } = chosen.waiting.peek()!;
    this.#frontier = Math.max(this.#frontier, chosen.account);
    chosen.frontier = Math.max(chosen.frontier, account);
    this.remove(process);
    return process;
  }

  /** Records a turn that lasted `time`, of which the process answers for `used`. */
  charge(process: Process, priority: Priority, time: number, used: number): void {
    const level = this.#level(priority);
    level.cpuTime += time;
    level.account += used / level.weight;
    process.accounts[level.index] += used;
  }

  /**
   * A child starts with its parent's accounts, and hands its bill back when it is reaped. Without
   * this, a parent could run for free through one short-lived child after another.
   */
  chargeForChild(parent: Process, child: Process): void {
    const { index } = this.#level(child.priority);
    const own = parent.accounts[index];
    const reached = child.accounts[index];
    const billed = Math.min(own + child.cpuTime + child.childCpuTime, reached + this.#quantum);
    parent.accounts[index] = Math.max(own, reached, billed);
  }

  #level(priority: Priority): Level {
    return this.#levels[priority + 1]!;
  }
}
