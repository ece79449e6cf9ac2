/* What ls writes before a name: the columns of -i, -s and -l. */
import type { Stat, Task } from "@pennos/kernel";
import { chooseMeaning } from "../../../command/choice.js";
import type { CommandContext } from "../../../command/context.js";
import { OwnerNames } from "../../../command/owner-names.js";
import { hideUnprintable } from "../../../command/quote.js";
import { DAY, MINUTE } from "../../../text/calendar.js";
import { formatDate } from "../../../text/date.js";
import { timeZoneOf } from "../../../text/time-zone.js";
import { LINK_COUNT, modeLetters, typeLetter } from "../parts/file-types.js";
import { formatSize } from "../parts/sizes.js";
import type { Item } from "./item.js";
import type { Settings } from "./settings.js";

const HALF_A_YEAR = (365.2425 * DAY) / 2;

/** Formats for old times, and for recent ones where they differ. */
const TIME_STYLES = {
  "full-iso": ["%Y-%m-%d %H:%M:%S.%N %z"],
  "long-iso": ["%Y-%m-%d %H:%M"],
  iso: ["%Y-%m-%d ", "%m-%d %H:%M"],
  locale: ["%b %e  %Y", "%b %e %H:%M"],
};

export interface Detail {
  show(stat: Stat): string;
  /** What to write for a file that could not be examined. By default a question mark. */
  unknown?(item: Item): string;
  /** By default, to the right. */
  readonly alignment?: "left" | "none";
}

export function* chosenDetails(context: CommandContext, settings: Settings): Task<Detail[]> {
  const { options, layout, spaceUnit, lengthUnit } = settings;
  const details: Detail[] = [];
  if (options.inode) details.push({ show: ({ inode }) => String(inode) });
  if (options.size) details.push({ show: ({ allocated }) => formatSize(allocated, spaceUnit) });
  if (layout !== "long") return details;

  const names = options.numericUidGid ? undefined : yield* OwnerNames.load(context.sys);
  const owner = (show: (stat: Stat) => string | number): Detail => ({
    show: (stat) => hideUnprintable(String(show(stat))),
    alignment: names && "left",
  });
  details.push({ show: modeLetters, unknown: ({ type }) => `${typeLetter(type)}?????????` });
  details.push({ show: () => String(LINK_COUNT) });
  if (!options.longWithoutOwner) details.push(owner(({ uid }) => names?.user(uid) ?? uid));
  if (!options.longWithoutGroup && !options.noGroup) {
    details.push(owner(({ gid }) => names?.group(gid) ?? gid));
  }
  details.push({ show: ({ size }) => formatSize(size, lengthUnit) });
  details.push(yield* timeDetail(context, settings));
  return details;
}

function* timeDetail({ sys, env }: CommandContext, { options }: Settings): Task<Detail> {
  const style =
    options.timeStyle ?? (options.fullTime ? "full-iso" : env.get("TIME_STYLE") || "locale");
  const [old = "", recent = old] = style.startsWith("+")
    ? style.slice(1).split("\n")
    : chooseMeaning("time style", style, TIME_STYLES);
  const zone = timeZoneOf(env);
  const now = yield* sys.now();
  return {
    show: ({ mtime }) => formatDate(isRecent(mtime, now) ? recent : old, mtime, zone),
    unknown: () => "?".padStart(formatDate(old, 0, zone).length),
    alignment: "none",
  };
}

/** Whether a time is shown with its hour, not its year. A file may change during the listing. */
export function isRecent(time: number, now: number): boolean {
  return time > now - HALF_A_YEAR && time <= now + MINUTE;
}
