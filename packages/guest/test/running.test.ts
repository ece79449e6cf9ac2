import { afterAll, describe, expect, test } from "vitest";
import { boot, printing } from "./system.js";

const { kernel, run, runFile, exec } = await boot();
afterAll(() => kernel.shutdown());

describe("the js command", () => {
  test("runs -e, or standard input", async () => {
    expect(await exec(["/bin/js", "-e", "console.log(argv)", "x"])).toEqual(
      printing("[ '-e', 'x' ]"),
    );
    expect(await exec(["/bin/js"], { stdin: "console.log(6 * 7)" })).toEqual(printing("42"));
  });

  test.each([
    ["missing", 1, "js: missing: No such file or directory\n"],
    ["-x", 2, "js: unrecognized option '-x'\n"],
    ["-e", 2, "js: option requires an argument"],
  ])("refuses %s", async (argument, status, message) => {
    expect(await exec(["/bin/js", argument])).toEqual({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("runs a file with a byte order mark and CRLF", async () => {
    expect(await runFile("\ufeff#!/bin/js\r\nconsole.log(`a\r\nb`);\r\nnull.x;\r\n")).toEqual({
      status: 1,
      stdout: "a\nb\n",
      stderr: expect.stringMatching(/^\.\/prog:4: TypeError/),
    });
  });

  test("a return from the top level gives the status, as from main", async () => {
    expect(await run("console.log(await 1);\nreturn 3;")).toEqual({ ...printing("1"), status: 3 });
  });

  test("a program's names do not disturb the system's", async () => {
    const program = `const argv = 1; function escape() {} printf("%s\\n", encodeText("é"));`;
    expect(await run(program)).toEqual(printing("é"));
  });

  test("the value of the last statement is not the status", async () => {
    expect(await run("42")).toEqual(printing());
  });
});

describe("an uncaught error prints its file and line, and exits 1", () => {
  test.each([
    ["an error", "\nnull.x;", "./prog:3: TypeError: cannot read property 'x' of null\n"],
    ["a syntax error", "console.log(1);\nlet a = = 1;", /^\.\/prog:3: SyntaxError: .*\n$/],
    ["a misuse of printf", "printf('%d');", "./prog:2: TypeError: printf: no value for '%d'\n"],
    ["a rejection", "Promise.reject(new Error('no'));\n1;", "./prog:2: Error: no\n"],
    ["in an async function", "(async () => {\nawait 1;\nnull.x; })();\n1;", /^\.\/prog:4: Type/],
    ["after await", "await 1;\nthrow new RangeError('late');", "./prog:3: RangeError: late\n"],
    [
      "in a handler",
      "p_signal(S_SIGALRM, () =>\nnull.x);\np_alarm(1); try { p_sleep(9); } catch {}",
      /^\.\/prog:3: TypeError/,
    ],
    ["in eval", "eval('\\n\\n\\nnull.x');", /^\.\/prog:2: TypeError/],
    ["a value that is no error", "throw { code: 5 };", "./prog: uncaught { code: 5 }\n"],
    ["one that cannot be shown", "throw { get a() { throw 1; } };", "./prog: uncaught exception\n"],
    ["an endless await", "await new Promise(() => {});", /^\.\/prog: .*nothing can settle\n$/],
  ])("%s", async (_, program, message) => {
    const stderr = typeof message === "string" ? message : expect.stringMatching(message);
    expect(await run(program)).toEqual({ status: 1, stdout: "", stderr });
  });

  test("with the calls that led to it", async () => {
    const { stderr } = await run("function f() {\n  throw new Error('deep');\n}\nf();");
    expect(stderr).toMatch(
      /^\.\/prog:3: Error: deep\n +at f \(\.\/prog:3:\d+\)\n +at <eval> \(\.\/prog:5:\d+\)\n$/,
    );
  });

  test("but a rejection that is handled later is no error", async () => {
    const program = `
      const failed = (async () => { throw new Error("late"); })();
      await 1;
      try { await failed; } catch (error) { console.log(error.message); }`;
    expect(await run(program)).toEqual(printing("late"));
  });
});
