import * as kernel from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { sectionsOf } from "../src/commands/system/manual/contents.js";
import { command, commands, manualFor } from "../src/index.js";
import { converse, script } from "./conversation.js";
import { markdownOf } from "./markdown.js";
import { bootSystem, run } from "./system.js";

const [programs, builtins, calls] = sectionsOf(commands);
const pages = [programs, builtins, calls].flatMap((section) => section.pages);

// The system calls' examples need /bin/js, so the tests of the whole product run those.
describe.each([programs, builtins])("the examples of $title", ({ pages }) => {
  test.for(pages.map(({ name, example }) => [name, example] as const))(
    "%s",
    async ([, example]) => {
      const { status, stdout, stderr } = await run(example!.script);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      // An example with no fixed output must still show something.
      if (example!.output === undefined) expect(stdout).not.toBe("");
      else expect(stdout).toBe(example!.output);
    },
  );
});

describe("man", () => {
  test("has a page with an example for each of the manual's calls", () => {
    const exported = Object.keys(kernel).filter((name) => /^(p_|f_|W_WIF)/.test(name));
    const documented = calls.pages.filter(({ example }) => example?.output).map(({ name }) => name);
    expect(documented.sort()).toEqual([...exported, "js", "signals"].sort());
  });

  test("lists every page once", async () => {
    const listed = (await run("man")).stdout.match(/(?<=^ {4})\S+/gm)!;
    expect(listed).toEqual(pages.map(({ name }) => name));
    expect(new Set(listed).size).toBe(listed.length);
  });

  test("lays out a page", async () => {
    expect((await run("man 1 tee")).stdout).toMatch(
      /^NAME\n {4}tee - .+\n\nSYNOPSIS\n {4}tee \[OPTION]... \[FILE]...\n\n[^]*OPTIONS\n {4}-a, --append +append[^]+\nEXAMPLE\n {4}echo[^]+ {2}prints\n {4}hello\n/,
    );
  });

  test("wraps to the terminal, with bold headings, and loses no word", async () => {
    const terminal = converse((await bootSystem()).kernel, script("man sudo"), { columns: 40 });
    await terminal.status;
    expect(terminal.shown()).toContain("\x1b[1mNAME\x1b[m\n");
    const text = terminal.shown().replace(/\x1b\[1?m/g, "");
    expect(text.split("\n").filter((line) => line.length > 40)).toEqual([]);
    expect(text.split(/\s+/)).toEqual((await run("man sudo")).stdout.split(/\s+/));
  });

  test("searches names and summaries", async () => {
    expect((await run("man -k ZOMBIE")).stdout).toBe("zombify - demonstrate a zombie\n");
  });

  test("reports a missing page, and goes on", async () => {
    expect(await run("man constructor p_kill")).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^NAME\n {4}p_kill - /),
      stderr: "man: No manual entry for constructor\n",
    });
  });

  test("knows the commands that an embedder adds", async () => {
    const greet = command({ name: "greet", summary: "say hello", *run() {} });
    const { stdout } = await run(
      "man -f greet",
      {},
      { programs: [...commands, ...manualFor([greet])] },
    );
    expect(stdout).toBe("greet - say hello\n");
  });
});

test("help suggests only commands that exist", async () => {
  const suggested = (await run("help")).stdout.match(/(?<=^ {4})\S+/gm)!;
  expect(pages.map(({ name }) => name)).toEqual(expect.arrayContaining(suggested));
});

describe("docs/ is current", () => {
  test("commands.md", async () => {
    const introduction = `These are the pages that \`man\` shows. Each example runs as it stands, as \`user1\` on a
new system disk. A command that takes options also takes \`--help\`, and \`--\` ends its options.`;
    const text = markdownOf("Commands and built-ins", introduction, [programs, builtins]);
    await expect(text).toMatchFileSnapshot("../../../docs/commands.md");
  });

  test("system-calls.md", async () => {
    const introduction = `These are the pages that \`man\` shows. In a \`#!/bin/js\` program the calls and constants are
globals, and a call blocks as it does in C. One that fails returns -1 or \`null\`, and sets \`errno\`.
\`@pennos/kernel\` exports the same calls for generator programs, with \`sys\` as the first argument:
\`yield* p_sleep(sys, 10)\`.`;
    const text = markdownOf("The manual's system calls", introduction, [calls]);
    await expect(text).toMatchFileSnapshot("../../../docs/system-calls.md");
  });
});
