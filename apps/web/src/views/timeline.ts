/* Who ran when: a lane for each process, with the present at the right edge. */
import { printable } from "@pennos/fat";
import { CROWD, REMEMBERED_TICKS, type Turn } from "../system/activity.js";
import type { Machine } from "../system/machine.js";
import { TICK_LENGTH } from "../system/paced-clock.js";
import { grouped } from "../wording.js";
import { find } from "./dom.js";
import { levelName } from "./levels.js";
import { Surface } from "./surface.js";

/** Below full speed it shows fewer ticks, so that each can be seen. */
const TICKS_CLOSE_UP = 40;
const LABEL_WIDTH = 86;
const LABEL_LENGTH = 12;
const AXIS_HEIGHT = 18;
const LANE_HEIGHT = { least: 12, most: 24 };
const THINNEST_TURN = 1.5;

interface Lane {
  /** It names the lane. */
  latest: Turn;
  used: number;
  readonly turns: Turn[];
}

/** The stretch of time in view, in milliseconds, and where a time falls on the canvas. */
interface Span {
  readonly start: number;
  readonly end: number;
  x(time: number): number;
}

export class Timeline {
  readonly #surface = new Surface(find("#timeline canvas"));
  #shown = "";

  draw({ clock, activity }: Machine): void {
    const surface = this.#surface;
    const ticks = clock.speed === 1 ? REMEMBERED_TICKS : TICKS_CLOSE_UP;
    const end = clock.monotonic();
    const start = end - ticks * TICK_LENGTH;
    const turns = activity.turns(start, end);
    // An idle system at full speed has nothing to scroll, and costs no drawing.
    const isIdle = turns.length === 0 && clock.speed === 1;
    const shown = isIdle ? "idle" : `${start} ${end}`;
    if (shown === this.#shown && !surface.isStale) return;
    this.#shown = shown;

    const context = surface.begin();
    context.font = `11px ${surface.fontFamily}`;
    context.textBaseline = "middle";
    if (isIdle) return this.#drawIdle(context);
    const scale = (surface.width - LABEL_WIDTH) / (end - start);
    const span = { start, end, x: (time: number) => LABEL_WIDTH + (time - start) * scale };
    this.#drawAxis(context, span, ticks === TICKS_CLOSE_UP ? 10 : 100);
    const room = surface.height - AXIS_HEIGHT;
    const lanes = lanesOf(turns, Math.max(2, Math.floor(room / LANE_HEIGHT.least)));
    const height = Math.min(LANE_HEIGHT.most, Math.floor(room / lanes.length));
    lanes.forEach((lane, index) => this.#drawLane(context, span, lane, index * height, height));
  }

  #drawIdle(context: CanvasRenderingContext2D): void {
    const { width, height } = this.#surface;
    context.fillStyle = this.#surface.colour("quiet");
    context.textAlign = "center";
    context.fillText("Idle: no process wants the CPU.", width / 2, height / 2);
  }

  #drawAxis(context: CanvasRenderingContext2D, span: Span, ticksPerLabel: number): void {
    const surface = this.#surface;
    const bottom = surface.height - AXIS_HEIGHT;
    const ticksPerLine = ticksPerLabel / 10;
    const first = Math.ceil(Math.max(0, span.start) / TICK_LENGTH / ticksPerLine) * ticksPerLine;
    context.textAlign = "center";
    for (let tick = first; tick * TICK_LENGTH < span.end; tick += ticksPerLine) {
      const x = Math.round(span.x(tick * TICK_LENGTH));
      const hasLabel = tick % ticksPerLabel === 0;
      context.fillStyle = surface.colour(hasLabel ? "line" : "well");
      context.fillRect(x, 0, 1, bottom + (hasLabel ? 3 : 0));
      context.fillStyle = surface.colour("quiet");
      if (hasLabel && x < surface.width - 20) context.fillText(grouped(tick), x, bottom + 12);
    }
  }

  #drawLane(
    context: CanvasRenderingContext2D,
    span: Span,
    { latest, turns }: Lane,
    top: number,
    height: number,
  ): void {
    const surface = this.#surface;
    context.fillStyle = surface.colour("text");
    context.textAlign = "left";
    context.fillText(labelOf(latest), 0, top + height / 2 + 1, LABEL_WIDTH - 6);
    const margin = Math.round(height / 7);
    for (const { start, end, priority } of turns) {
      const left = span.x(Math.max(start, span.start));
      const width = span.x(end) - left;
      context.fillStyle = surface.colour(levelName(priority));
      const drawn = Math.max(THINNEST_TURN, width > 4 ? width - 1 : width);
      context.fillRect(left, top + margin, drawn, height - 2 * margin);
    }
  }
}

/** By priority and pid. If there are too many, those that ran least share the last lane. */
function lanesOf(turns: readonly Turn[], most: number): Lane[] {
  const byPid = new Map<number, Lane>();
  for (const turn of turns) {
    const lane = byPid.get(turn.pid) ?? { latest: turn, used: 0, turns: [] };
    lane.latest = turn;
    lane.used += turn.end - turn.start;
    lane.turns.push(turn);
    byPid.set(turn.pid, lane);
  }
  const crowd = byPid.get(CROWD);
  byPid.delete(CROWD);
  const lanes = [...byPid.values()].sort((a, b) => b.used - a.used);
  const others = crowd || lanes.length > most ? lanes.splice(most - 1) : [];
  lanes.sort(({ latest: a }, { latest: b }) => a.priority - b.priority || a.pid - b.pid);
  const rest = [...others.flatMap((lane) => lane.turns), ...(crowd?.turns ?? [])];
  if (rest[0]) lanes.push({ latest: { ...rest[0], pid: CROWD }, used: 0, turns: rest });
  return lanes;
}

function labelOf({ pid, name }: Turn): string {
  const label = pid === CROWD ? "others" : `${pid} ${printable(name.slice(0, LABEL_LENGTH))}`;
  return label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH - 1)}…` : label;
}
