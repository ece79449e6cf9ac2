import { describe, expect, test } from "vitest";
import { output, run } from "./system.js";

describe("uptime", () => {
  test("shows the time and the ticks since boot", async () => {
    expect(await output("sleep 1d 2h 3m 4; uptime; uptime -p; uptime -s")).toMatch(
      /^ 02:03:04 up 1 day, 2:03:04 \(93784\d\d ticks\), {2}1 user, {2}load average: 0.00, 0.00, 0.00\nup 1 day, 2 hours, 3 minutes\n2012-11-01 00:00:00\n$/,
    );
  });

  test("load rises with the runnable processes, and fades while the system is idle", async () => {
    const text = "busy & a=$!; busy & b=$!; sleep 60; uptime; kill $a $b; sleep 60; uptime";
    const { stdout } = await run(text, {}, { tickLength: 50 });
    const loads = stdout.match(/\d\.\d\d/g)!.map(Number);
    const fading = [1, 5, 15].map((minutes) => Math.exp(-1 / minutes));
    const expected = [
      ...fading.map((kept) => 2 * (1 - kept)),
      ...fading.map((kept) => 2 * (1 - kept) * kept),
    ];
    expect(loads).toEqual(expected.map((load) => expect.closeTo(load, 1.7)));
  });
});

describe("cal", () => {
  test("has the eleven days of 1752 missing", async () => {
    expect(await output("cal sep 1752")).toBe(`   September 1752
Su Mo Tu We Th Fr Sa
       1  2 14 15 16
17 18 19 20 21 22 23
24 25 26 27 28 29 30
\n\n\n`);
  });

  test.for([
    ["1 1", "                   1", "31"],
    ["2 1700", "             1  2  3", "29"],
    ["2 1900", "             1  2  3", "28"],
    ["2 2000", "       1  2  3  4  5", "29"],
    ["-m 12 9999", "       1  2  3  4  5", "31"],
  ])("cal %s starts and ends on the right days", async ([operands, firstWeek, lastDay]) => {
    const lines = (await output(`cal ${operands}`)).trimEnd().split("\n");
    expect([lines[2], lines.at(-1)!.slice(-2)]).toEqual([firstWeek, lastDay]);
  });

  test("shows this month, its neighbours, or a year", async () => {
    expect(
      (
        await output("cal | sed 1q; cal -3 1 2024 | sed 1q; cal 2024 | sed 2q; cal -y | wc -l")
      ).split("\n"),
    ).toEqual([
      "   November 2012",
      "   December 2023          January 2024         February 2024",
      "                            2024",
      "      January               February               March",
      "36",
      "",
    ]);
  });

  test.for(["0", "10000", "x", "13 2024", "0 2024", "ju 2024", "1 2 3"])(
    "refuses %s",
    async (operands) => {
      expect(await run(`cal ${operands}`)).toMatchObject({ status: 1, stdout: "" });
    },
  );
});

describe("robertmead", () => {
  test("says PennOS by default, and drops accents", async () => {
    expect(await output("robertmead")).toBe(await output("robertmead pénnos"));
  });

  test("draws every printable ASCII character but the small letters differently", async () => {
    const characters = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i)).join("");
    const { stdout } = await run('COLUMNS=5 robertmead -- "$TEXT"', {
      env: [["TEXT", characters]],
    });
    const glyphs = stdout.match(/(.*\n){5}\n?/g)!.map((glyph) => glyph.split("\n", 5).join("\n"));
    expect([glyphs.length, new Set(glyphs).size]).toEqual([94, 94 - 26]);
  });

  test("wraps between words", async () => {
    expect(await output("COLUMNS=40 robertmead hello world")).toBe(
      await output("robertmead hello; echo; robertmead world"),
    );
  });
});

test("uname and hostname agree on the name, which only a valid one replaces", async () => {
  const text =
    "sudo hostname lab.example; sudo hostname 'a b'; hostname -s; uname -a; uname; uname -p";
  expect(await output(text)).toBe("lab\nPennOS lab.example 1 #1 js PennOS\nPennOS\nunknown\n");
});

test("quit ends the whole session, from any depth", async () => {
  expect(await run("busy & (sh -c quit; echo inner); echo outer; false")).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});
