import { describe, expect, test } from "vitest";
import { forecast } from "../src/regex/forecast.js";
import { parse } from "../src/regex/parser.js";
import { bootSystem, run } from "./system.js";

async function runProgram(argv: string[], stdin = "") {
  const system = await bootSystem();
  const result = await system.runProgram(argv, { stdin });
  await system.kernel.shutdown();
  return result;
}

describe("a pattern that makes backtracking explode", () => {
  const patterns = ["(0+)+$", "0*0*0*0*1", "(0|00)*1", "(0*)*1", "(0?){30}0{30}1", "\\b(0|0)+\\b"];

  test.for(patterns)("%s ends on short and long lines", async (pattern) => {
    const lines = [60, 5000].map((length) => `${"0".repeat(length)}x\n`).join("");
    expect(await runProgram(["sed", "-En", `/${pattern}/p; s/${pattern}//p`], lines)).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
  });

  test("still finds its match on a line too long for re2js", async () => {
    const line = `${"0".repeat(400_000)}x00\n`;
    expect((await runProgram(["grep", "-Eob", "(0+)+$"], line)).stdout).toBe("400001:00\n");
  });

  test("can be stopped in the middle of one search", async () => {
    const stdin = `${"0".repeat(100_000)}x\n`;
    const { status } = await run("timeout 0.5 grep -E '((0+)+){500}$'", { stdin });
    expect(status).toBe(124);
  });

  test("with a back-reference, ends in an error that names the budget", async () => {
    expect(await runProgram(["grep", "-E", "^(0*)*\\1$"], `${"0".repeat(60)}x\n`)).toEqual({
      status: 2,
      stdout: "",
      stderr: "grep: back-reference budget exceeded: the limit is 50000000 steps\n",
    });
  });
});

test.for([
  ["counts that multiply", "a{1000}{1000}{1000}", "too big: the limit is 500000 elements"],
  ["a huge count", "a{99999999999999999999}", "too big: the limit on a count is 32767"],
  ["a huge pattern", "a".repeat(600_000), "too big: the limit is 500000 elements"],
  ["open parentheses", "(".repeat(50_000), "too deep: the limit is 200 levels"],
  ["stacked stars", `a${"*".repeat(50_000)}`, "too deep: the limit is 200 levels"],
  ["open brackets", "[".repeat(50_000), "Unmatched ["],
])("a pattern of %s is a clear error", async ([, pattern, message]) => {
  const { status, stderr } = await runProgram(["grep", "-E", pattern!]);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test("a large pattern within the limits works", async () => {
  const line = `${"ab".repeat(20_000)}\n`;
  expect((await runProgram(["grep", "-Ec", "^(ab){20000}$"], line)).stdout).toBe("1\n");
  const nested = `${"(".repeat(199)}a|ab${")".repeat(199)}`;
  expect((await runProgram(["grep", "-Eo", nested], "ab\n")).stdout).toBe("ab\n");
});

test.for([
  ["abc", 1],
  ["[0-9]+", 1],
  ["^[a-z]+=[0-9]+$", 1],
  ["^(foo|far)+$", 1],
  [".*x", 2],
  [".*x.*y", 3],
  ["(a+)+$", Infinity],
  ["(a|a)*b", Infinity],
] as const)(
  "the work forecast for %s grows with the power %d of the length",
  ([pattern, power]) => {
    const { root } = parse([pattern], { syntax: "extended" });
    const { work } = forecast(root, 1e6, false);
    expect(Math.round(Math.log(work) / Math.log(1e6))).toBe(power);
  },
);
