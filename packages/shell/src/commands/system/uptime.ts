import { command } from "../../command/command.js";
import { flag } from "../../command/options.js";
import { DAY, HOUR, MINUTE } from "../../text/calendar.js";
import { formatDate } from "../../text/date.js";
import { timeZoneOf } from "../../text/time-zone.js";

export const uptime = command({
  name: "uptime",
  summary: "show how long the system has been up, and how busy it is",
  description:
    "Prints the time of day, the time and the ticks since boot, how many users have a process, " +
    "and the load averages: how many processes were running or in a run queue, over about the " +
    "last 1, 5 and 15 minutes.",
  options: {
    pretty: flag("p", "show only the time since boot, in words"),
    since: flag("s", "show only when the system was booted"),
  },
  arity: [0, 0],
  example: { script: "busy &\nsleep 0.5\nuptime\nkill $!" },
  *run({ sys, env, stdout }, { pretty, since }) {
    const { uptime, tickLength, load } = yield* sys.systemInfo();
    const now = yield* sys.now();
    const zone = timeZoneOf(env);
    if (since) return yield* stdout.write(formatDate("%F %T%n", now - Math.floor(uptime), zone));
    if (pretty) return yield* stdout.write(`up ${inWords(uptime)}\n`);

    // Init belongs to nobody, and neither does a login that waits for its user's shell.
    const started = (yield* sys.processes()).filter(
      ({ parent, name }) => parent && name !== "login",
    );
    const days = uptime >= DAY ? `${count(Math.floor(uptime / DAY), "day")}, ` : "";
    const ticks = count(Math.floor(uptime / tickLength), "tick");
    const parts = [
      `${formatDate("%T", now, zone)} up ${days}${formatDate("%-H:%M:%S", uptime)} (${ticks})`,
      count(new Set(started.map(({ uid }) => uid)).size, "user"),
      `load average: ${load.map((average) => average.toFixed(2)).join(", ")}`,
    ];
    yield* stdout.write(` ${parts.join(",  ")}\n`);
  },
});

function inWords(time: number): string {
  const amounts = { day: time / DAY, hour: (time % DAY) / HOUR, minute: (time % HOUR) / MINUTE };
  const parts = Object.entries(amounts).filter(([, amount]) => amount >= 1);
  return parts.map(([unit, amount]) => count(Math.floor(amount), unit)).join(", ") || "0 minutes";
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
