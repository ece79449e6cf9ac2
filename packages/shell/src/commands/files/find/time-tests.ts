/* The tests of a file's age. PennFAT keeps one time, so the access and change tests use it too. */
import type { Task } from "@pennos/kernel";
import { CommandError } from "../../../command/errors.js";
import { quoteInProse } from "../../../command/quote.js";
import { DAY, MINUTE } from "../../../text/calendar.js";
import { parseDate } from "../../../text/date-input.js";
import { timeZoneOf } from "../../../text/time-zone.js";
import { readReference } from "./attribute-tests.js";
import type { Test } from "./expression.js";
import { invalidArgument, statTest, type Primaries, type Reading } from "./primary.js";

export const timeTests: Primaries = {
  "-mtime": ageInDays,
  "-atime": ageInDays,
  "-ctime": ageInDays,
  "-mmin": ageInMinutes,
  "-amin": ageInMinutes,
  "-cmin": ageInMinutes,
  "-newer": newerThanFile,
  "-anewer": newerThanFile,
  "-cnewer": newerThanFile,
  "-neweraa": newerThanFile,
  "-newerac": newerThanFile,
  "-neweram": newerThanFile,
  "-newerca": newerThanFile,
  "-newercc": newerThanFile,
  "-newercm": newerThanFile,
  "-newerma": newerThanFile,
  "-newermc": newerThanFile,
  "-newermm": newerThanFile,
  "-newermt": newerThanDate,
  "-newerat": newerThanDate,
  "-newerct": newerThanDate,
};

/** Days are rounded down: a file is 0 days old until it is a whole day old. */
function ageInDays(reading: Reading): Test {
  const { now } = reading.search;
  const [sign, days] = readAge(reading);
  return statTest(({ mtime }) => {
    const age = (now - mtime) / DAY;
    if (sign === "-") return age < days;
    if (sign === "+") return age >= days + 1;
    return age >= days && age < days + 1;
  });
}

/** Minutes are rounded up, as GNU's find does. */
function ageInMinutes(reading: Reading): Test {
  const { now } = reading.search;
  const [sign, minutes] = readAge(reading);
  return statTest(({ mtime }) => {
    const age = (now - mtime) / MINUTE;
    if (sign === "-") return age < minutes;
    if (sign === "+") return age > minutes;
    return age >= minutes - 1 && age < minutes;
  });
}

function readAge({ name, next }: Reading): [sign: string, amount: number] {
  const word = next();
  const match = /^([-+]?)(\d+(?:\.\d*)?|\.\d+)$/.exec(word);
  if (!match) throw invalidArgument(name, word);
  return [match[1]!, Number(match[2])];
}

function* newerThanFile(reading: Reading): Task<Test> {
  const reference = yield* readReference(reading);
  return statTest(({ mtime }) => mtime > reference.mtime);
}

function newerThanDate({ search, next }: Reading): Test {
  const word = next();
  const time = parseDate(word, search.now, timeZoneOf(search.context.env));
  if (time === undefined) {
    throw new CommandError(
      `I cannot figure out how to interpret ${quoteInProse(word)} as a date or time`,
    );
  }
  return statTest(({ mtime }) => mtime > time);
}
