import { describe, expect, test } from "vitest";
import { createFloatFormat } from "../src/prelude/float-format.js";
import { createInspect } from "../src/prelude/inspect.js";
import { createSprintf } from "../src/prelude/printf.js";
import { createText } from "../src/prelude/text.js";
import { bootForTest, printing } from "./system.js";

const sprintf = createSprintf(createText(), createFloatFormat());

describe("sprintf", () => {
  test.each([
    ["%d|%5d|%-5d|%05d|%+d|% d", [1, 2, 3, -4, 5, 6], "1|    2|3    |-0004|+5| 6"],
    ["%.3d|%.0d|%08.3d|%i|%ld", [7, 0, 7, -2.9, 2n ** 63n], "007||     007|-2|9223372036854775808"],
    [
      "%u|%x|%lx|%#X|%#o|%#x",
      [-1, -1, -1, 255, 8, 0],
      "4294967295|ffffffff|ffffffffffffffff|0XFF|010|0",
    ],
    ["%*d|%*d|%.*f|%.*s", [3, 1, -3, 1, 1, 2, -1, "all"], "  1|1  |2.0|all"],
    ["%f|%.0f|%.0f|%.2f|%#.0f", [1.5, 2.5, 3.5, 0.125, 1], "1.500000|2|4|0.12|1."],
    ["%.1f|%08.2f|%f", [1e22, -3.14159, -0], "10000000000000000000000.0|-0003.14|-0.000000"],
    ["%e|%.0e|%.2E|%e", [1234.5, 9.6, 5e-324, 0], "1.234500e+03|1e+01|4.94E-324|0.000000e+00"],
    [
      "%g|%g|%g|%g|%g|%#g",
      [100000, 999999.5, 0.0001, 0.00001234, 0, 1],
      "100000|1e+06|0.0001|1.234e-05|0|1.00000",
    ],
    ["%f|%05f|%F", [NaN, -Infinity, Infinity], "nan| -inf|INF"],
    ["%c%c|%3c|%%", [65, "bc", "d"], "Ab|  d|%"],
    ["%s|%5s|%-5s|%.2s", [1, "a", "b", "cde"], "1|    a|b    |cd"],
    ["%s|%.1s", [Uint8Array.of(0xc3, 0xa9, 0, 66), Uint8Array.of(65, 66)], "é|A"],
  ])("writes %j as C does", (format, values, expected) => {
    expect(sprintf(format, ...values)).toBe(expected);
  });

  test.each([
    ["%n", "unknown conversion '%n'"],
    ["100%", "unknown conversion '%'"],
    ["%*d", "no value for '%*d'"],
  ])("refuses %j", (format, message) => {
    expect(() => sprintf(format, 1)).toThrow(message);
  });
});

test("values are shown on one line, with cycles and long lists cut", () => {
  const inspect = createInspect();
  const cycle = { "a b": "it's", list: [] };
  cycle.list.push(cycle);
  expect(inspect(cycle)).toBe("{ 'a b': 'it\\'s', list: [ [Circular] ] }");
  expect(inspect([new Map([[1, new Set([2n])]]), new Date(0), Object.create(null), -0])).toBe(
    "[ Map(1) { 1 => Set(1) { 2n } }, 1970-01-01T00:00:00.000Z, {}, -0 ]",
  );
  expect(inspect(new Array(150).fill(0))).toMatch(/0, \.\.\. 50 more items \]$/);
});

test("console writes to standard output and error, and printf counts bytes", async () => {
  const { run } = await bootForTest();
  const program = `
    console.log("%s is %d%%", "it", 5, [null]);
    console.error("100%", undefined);
    console.log(printf("é\\n"), dprintf(9, "a"), errno);`;
  expect(await run(program)).toEqual({
    ...printing("it is 5% [ null ]", "é", "3 -1 EBADF"),
    stderr: "100% undefined\n",
  });
});
