/*
 * The engine of last resort: slow, but it takes any pattern and any text, and can be preempted.
 * From each start it tries every path, and keeps the first of the longest.
 *
 * Without back-references, what follows a choice depends on the position alone. So no choice is
 * tried twice at one position, and the time is linear. With them, a budget bounds it instead.
 */
import type { Sys, Task } from "@pennos/kernel";
import { nextIndex } from "../text/characters.js";
import { RegexError } from "./error.js";
import type { Program } from "./instructions.js";
import { matchAt, type Match, type Matcher } from "./matcher.js";
import { Trail } from "./trail.js";

/** The most instructions that one search with back-references may run. */
const BUDGET = 50_000_000;
/** Instructions between preemption points, and how many of them make one of the kernel's steps. */
const SLICE = 4096;
const INSTRUCTIONS_PER_STEP = 32;
const FAIL = -1;

export class Backtracker implements Matcher {
  constructor(
    readonly sys: Sys,
    readonly program: Program,
  ) {}

  *test(text: string): Task<boolean> {
    return (yield* this.#run(text, 0, 0)) !== null;
  }

  search(text: string, from = 0): Task<Match | null> {
    return this.#run(text, from, text.length);
  }

  *#run(text: string, from: number, enough: number): Task<Match | null> {
    const trail = new Trail(this.sys);
    const search = new Search(this.program, trail, text, from, enough);
    try {
      for (let isOver = false; !isOver;) {
        const before = search.spent;
        isOver = search.proceed(before + SLICE);
        yield* this.sys.checkpoint(Math.ceil((search.spent - before) / INSTRUCTIONS_PER_STEP));
        if (this.program.hasBackReferences && search.spent > BUDGET) {
          throw new RegexError(`back-reference budget exceeded: the limit is ${BUDGET} steps`);
        }
      }
      return search.best;
    } finally {
      trail.release();
    }
  }
}

class Search {
  best: Match | null = null;
  spent = 0;
  #bestEnd = -1;
  #position: number;
  #address: number;
  readonly #slots: number[];

  /** It is over as soon as a match reaches the position `enough`. */
  constructor(
    readonly program: Program,
    readonly trail: Trail,
    readonly text: string,
    private start: number,
    readonly enough: number,
  ) {
    this.#position = start;
    this.#address = program.entry;
    this.#slots = new Array<number>(program.slotCount).fill(-1);
    this.spent = program.slotCount;
  }

  /** Works until `spent` reaches `limit`. Returns whether the search is over. */
  proceed(limit: number): boolean {
    for (; this.spent < limit; this.spent++) {
      if (this.#address !== FAIL) {
        this.#address = this.#execute();
      } else if (this.#bestEnd >= this.enough) {
        return true;
      } else if (!this.trail.isEmpty) {
        this.#undo();
      } else if (this.best || this.start >= this.text.length) {
        return true;
      } else {
        this.#position = this.start = nextIndex(this.text, this.start);
        this.#address = this.program.entry;
      }
    }
    return false;
  }

  /** Runs one instruction, and returns the address of the next. */
  #execute(): number {
    const instruction = this.program.instructions[this.#address]!;
    const position = this.#position;
    switch (instruction.kind) {
      case "probe":
        this.#position = instruction.probe.advance(this.text, position);
        return this.#position < 0 ? FAIL : instruction.next;
      case "choose": {
        const { hasBackReferences, choiceCount } = this.program;
        const state = position * choiceCount + instruction.choice;
        if (!hasBackReferences && !this.trail.visit(state)) return FAIL;
        this.trail.push(instruction.other, position);
        return instruction.next;
      }
      case "save":
        this.trail.push(~instruction.slot, this.#slots[instruction.slot]!);
        this.#slots[instruction.slot] = position;
        return instruction.next;
      case "moved":
        return position === this.#slots[instruction.slot] ? instruction.other : instruction.next;
      case "backReference":
        return this.#repeatGroup(instruction.group) ? instruction.next : FAIL;
      case "match":
        if (position > this.#bestEnd) this.#keepMatch();
        return FAIL;
    }
  }

  /** An entry in the trail is an address and a position, or a negated slot and its old value. */
  #undo(): void {
    const { tag } = this.trail;
    const value = this.trail.pop();
    if (tag < 0) {
      this.#slots[~tag] = value;
    } else {
      this.#address = tag;
      this.#position = value;
    }
  }

  #repeatGroup(number: number): boolean {
    const group = this.#group(number);
    if (group === undefined) return false;
    const here = this.text.slice(this.#position, (this.#position += group.length));
    if (here.length < group.length) return false;
    this.spent += group.length >> (this.program.ignoreCase ? 2 : 6);
    return this.program.ignoreCase ? here.toLowerCase() === group.toLowerCase() : here === group;
  }

  #keepMatch(): void {
    const groups: (string | undefined)[] = [this.text.slice(this.start, this.#position)];
    for (let group = 1; group <= this.program.groupCount; group++) groups.push(this.#group(group));
    this.spent += groups.length;
    this.best = matchAt(this.start, groups);
    this.#bestEnd = this.#position;
  }

  #group(number: number): string | undefined {
    const end = this.#slots[2 * number + 1]!;
    return end < 0 ? undefined : this.text.slice(this.#slots[2 * number], end);
  }
}
