import type { Priority } from "@pennos/kernel";
import { find, setText } from "./dom.js";
import { LEVELS } from "./levels.js";

const TOTAL_WEIGHT = LEVELS.reduce((total, { weight }) => total + weight, 0);

/** Each level's measured share as a bar, with a mark where 9:6:4 would put it. */
export function drawShares(shares: Record<Priority, number>): void {
  for (const { priority, name, weight } of LEVELS) {
    const row = find(`#shares .${name}`);
    const [measured, due] = [percent(shares[priority]), percent(weight / TOTAL_WEIGHT)];
    row.style.setProperty("--measured", measured);
    row.style.setProperty("--due", due);
    setText(find(".measured", row), measured);
    setText(find(".due", row), due);
  }
}

function percent(part: number): string {
  return `${Math.round(Math.min(part, 1) * 100)}%`;
}
