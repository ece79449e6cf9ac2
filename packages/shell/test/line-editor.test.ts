import { writeAll } from "@pennos/kernel";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Completion } from "../src/editor/completion.js";
import { Display } from "../src/editor/display.js";
import { Editing } from "../src/editor/editing.js";
import { History } from "../src/editor/history.js";
import { LineEditor } from "../src/editor/line-editor.js";
import { alt, BACKSPACE, ctrl, DOWN, LEFT, paste, RIGHT, startOnScreen, UP } from "./screen.js";
import { bootSystem } from "./system.js";

const NOTHING: Completion = { insertion: "", choices: [] };

/** A program that only reads lines, and keeps them. */
async function startEditor({
  prompt = "$ ",
  past = [] as string[],
  completion = NOTHING,
  greeting = "",
  columns = 80,
  rows = 24,
} = {}) {
  const { kernel } = await bootSystem();
  onTestFinished(() => kernel.shutdown());
  const lines: string[] = [];
  const screen = await startOnScreen(
    kernel,
    function* ({ sys }) {
      const history = new History();
      for (const entry of past) history.add(entry);
      const editor = new LineEditor(sys, history, function* () {
        return completion;
      });
      yield* writeAll(sys, 1, greeting);
      for (let entered; (entered = yield* editor.readLine(prompt)).kind !== "end";) {
        lines.push(entered.kind === "line" ? entered.text : "<interrupt>");
      }
    },
    { columns, rows },
  );
  return { ...screen, lines };
}

describe("keys", () => {
  const past = ["echo one", "ls /tmp", "echo 'two words'"];

  test.each([
    ["arrows move", `ac${LEFT}b${RIGHT}d`, "abcd"],
    ["so do arrows in application mode", "ac\x1bODb", "abc"],
    ["a late report of the cursor's position is no key", "a\x1b[3;7Rb", "ab"],
    ["Ctrl-B and Ctrl-F move", `ad${ctrl("b")}${ctrl("b")}${ctrl("f")}bc`, "abcd"],
    ["Ctrl-A and Ctrl-E go to the ends", `b${ctrl("a")}a${ctrl("e")}c`, "abc"],
    ["Home and End do, in each form", "c\x1b[Hb\x1b[Fd\x1b[1~a\x1b[4~e", "abcde"],
    ["the cursor stops at the ends", `a${RIGHT}b${LEFT.repeat(5)}${BACKSPACE}c`, "cab"],
    ["Alt-B and Alt-F move by words", `a/b c${alt("b")}${alt("b")}<${alt("f")}>`, "a/<b> c"],
    ["Ctrl-arrows move by words", "aa bb\x1b[1;5D<\x1b[1;5C>", "aa <bb>"],
    ["Backspace and Ctrl-H erase", `abc${BACKSPACE}\b`, "a"],
    ["Delete and Ctrl-D erase forwards", `abc${ctrl("a")}\x1b[3~${ctrl("d")}`, "c"],
    ["Ctrl-D at the end of text does nothing", `a${ctrl("d")}`, "a"],
    ["Ctrl-K cuts to the end", `abc${LEFT}${LEFT}${ctrl("k")}`, "a"],
    ["Ctrl-U cuts to the start", `abc${LEFT}${ctrl("u")}`, "c"],
    ["Ctrl-W cuts to a blank", `cat a/b  ${ctrl("w")}`, "cat "],
    ["Alt-Backspace cuts a word", `cat a/b${alt(BACKSPACE)}`, "cat a/"],
    ["Alt-D cuts a word forwards", `a bb c${ctrl("a")}${RIGHT}${alt("d")}`, "a c"],
    ["Ctrl-Y brings back a run of cuts", `a b c${ctrl("w")}${ctrl("w")}x ${ctrl("y")}`, "a x b c"],
    ["Alt-Y goes to an older cut", `a${ctrl("u")}bb${ctrl("u")}${ctrl("y")}${alt("y")}`, "a"],
    ["Ctrl-Y with nothing cut does nothing", `a${ctrl("y")}${alt("y")}`, "a"],
    ["Ctrl-T swaps characters", `sl${ctrl("t")} ba${LEFT}${ctrl("t")}`, "ls ab"],
    ["Alt-U, L and C change case", `a B cD${ctrl("a")}${alt("u")}${alt("l")}${alt("c")}`, "A b Cd"],
    ["Ctrl-_ undoes", `one${ctrl("w")}two${ctrl("_")}${ctrl("_")}`, "one"],
    ["Ctrl-V takes the next key as text", `a${ctrl("v")}${ctrl("c")}`, "a\x03"],
    ["a key with no meaning is dropped whole", `a\x1b[15;2~${alt("z")}${ctrl("z")}b`, "ab"],
    ["a sequence cut short does not take Enter", "a\x1b[1;", "a"],
    ["bytes that are not UTF-8 are kept", "a\udcffb\udce9", "a\udcffb\udce9"],
    ["a letter and its accent are one character", `ae\u0301b${LEFT}${BACKSPACE}`, "ab"],
    ["so is a joined emoji, and a flag", `a👩‍👩‍👧🇫🇷${LEFT}${BACKSPACE}`, "a🇫🇷"],
    ["Up recalls, and stops at the oldest", UP.repeat(5), "echo one"],
    ["Ctrl-P and Ctrl-N do too", ctrl("p") + ctrl("p") + ctrl("n"), "echo 'two words'"],
    ["Down comes back to what was being typed", `new${UP}${UP}${DOWN}${DOWN}${DOWN}`, "new"],
    ["an edit to an entry lasts for the line", `${UP}!${UP}${DOWN}`, "echo 'two words'!"],
    ["Alt-< and Alt-> go to the history's ends", `x${alt("<")}${alt(">")}${alt("<")}`, "echo one"],
    ["Alt-. inserts the last word", `cat ${alt(".")}`, "cat 'two words'"],
    ["again, it takes the one before", `cat ${alt(".")}${alt(".")}`, "cat /tmp"],
    ["Ctrl-R finds the latest match", `${ctrl("r")}echo`, "echo 'two words'"],
    ["Ctrl-R again finds an older one", `${ctrl("r")}echo${ctrl("r")}`, "echo one"],
    ["Ctrl-S turns back", `${ctrl("r")}echo${ctrl("r")}${ctrl("s")}`, "echo 'two words'"],
    ["Backspace widens a search", `${ctrl("r")}on${BACKSPACE}`, "echo 'two words'"],
    ["another key ends it at the match", `${ctrl("r")}/t${ctrl("k")}/`, "ls /"],
    ["Ctrl-G gives it up", `ab${LEFT}${ctrl("r")}tmp${ctrl("g")}-`, "a-b"],
    [
      "a paste is text, whatever it holds",
      paste("a\tb\r\nc\rd\x03\x1b[A~"),
      "a\tb\nc\nd\x03\x1b[A~",
    ],
    [
      "Up and Down move within a paste",
      `${paste("abc\nd\nef")}${UP}${UP}-${DOWN}+`,
      "a-bc\nd+\nef",
    ],
    ["a tab that indents is text", "\t\tx", "\t\tx"],
    ["Ctrl-C drops the line", `abc${ctrl("c")}`, "<interrupt>"],
  ])("%s", async (_, keys, line) => {
    const editor = await startEditor({ past });
    await editor.type(`${keys}\r`);
    expect(editor.lines[0]).toBe(line);
  });

  test("a key may arrive a byte at a time", async () => {
    const editor = await startEditor();
    await editor.type("a", "\udce6", "\udc97", "\udca5", ..."\x1b[D", ...paste("b"), "\r");
    expect(editor.lines).toEqual(["ab日"]);
  });

  test("Ctrl-D on an empty line ends the input", async () => {
    const editor = await startEditor();
    await editor.type(ctrl("d"));
    expect(await editor.job.status).toBe(0);
  });

  test("a search shows its query, says when it fails, and ends at Escape", async () => {
    const editor = await startEditor({ past });
    await editor.type(`${ctrl("r")}tm`);
    expect(editor.rows()).toEqual(["(reverse-i-search)`tm': ls /tmp"]);
    await editor.type("x");
    expect(editor.rows()).toEqual(["(failed reverse-i-search)`tmx': ls /tmp"]);
    await editor.type("\x1b");
    await expect.poll(editor.rows).toEqual(["$ ls /tmp"]);
  });

  test("Up passes over a recalled entry of several lines", async () => {
    const editor = await startEditor({ past: ["first", "if a\nthen b\nfi"] });
    await editor.type(`${UP}${UP}\r`);
    expect(editor.lines).toEqual(["first"]);
  });
});

describe("the screen", () => {
  test("a character typed at the end is echoed, and nothing else is written", async () => {
    const editor = await startEditor({ prompt: "\x1b[32m$\x1b[0m " });
    for (const character of "ab 日") expect(await editor.type(character)).toBe(character);
  });

  test("an edit on a wrapped line moves the rest along", async () => {
    const editor = await startEditor({ columns: 10 });
    await editor.type("abcdefghijklmnopqrst", LEFT.repeat(14), "XY");
    expect(editor.rows()).toEqual(["$ abcdefXY", "ghijklmnop", "qrst"]);
    expect(editor.cursor()).toEqual([1, 0]);
    await editor.type(ctrl("k"));
    expect(editor.rows()).toEqual(["$ abcdefXY"]);
  });

  test("a line that just fills its row leaves no empty one", async () => {
    const editor = await startEditor({ columns: 10 });
    await editor.type("abcdefgh", "\r");
    expect(editor.rows()).toEqual(["$ abcdefgh", "$"]);
    expect(editor.terminal.buffer.active.getLine(1)!.isWrapped).toBe(false);
  });

  test("a wide character that does not fit goes to the next row", async () => {
    const editor = await startEditor({ columns: 9 });
    await editor.type("日本語日本", LEFT.repeat(2));
    expect([editor.rows(), editor.cursor()]).toEqual([
      ["$ 日本語", "日本"],
      [1, 0],
    ]);
    await editor.type("x");
    expect(editor.rows()).toEqual(["$ 日本語x", "日本"]);
  });

  test("a combining character takes no column", async () => {
    const editor = await startEditor();
    await editor.type("e", "\u0301", "x", LEFT);
    expect([editor.rows(), editor.cursor()]).toEqual([["$ e\u0301x"], [0, 3]]);
  });

  test("control characters are shown, not obeyed", async () => {
    const editor = await startEditor({ past: ["a\x1b[2J\x07\u009b\udcff\u202e"] });
    expect(await editor.type(UP)).toBe("a^[[2J^G\\u{9b}\\xff\\u{202e}");
  });

  test("a prompt may have colours and several rows", async () => {
    const editor = await startEditor({
      prompt: "\x1b]0;title\x07top\n\x1b[1m>\x1b[0m ",
      columns: 6,
    });
    await editor.type("abcdef", ctrl("a"), "X");
    expect([editor.rows(), editor.cursor()]).toEqual([
      ["top", "> Xabc", "def"],
      [1, 3],
    ]);
  });

  test.each([
    ["half a row", ["half a row", "$"]],
    ["50%\r", ["50%", "$"]],
    ["\x1b[31mred\n\x1b[0m", ["red", "$"]],
    ["gone\x1b[H\x1b[2J", ["$"]],
  ])("after the output %j, the prompt starts a row", async (greeting, rows) => {
    expect((await startEditor({ greeting })).rows()).toEqual(rows);
  });

  test("Ctrl-L clears the screen and keeps the line", async () => {
    const editor = await startEditor({ greeting: "old\n" });
    await editor.type(`abc${LEFT}`, ctrl("l"));
    expect([editor.visibleRows(), editor.cursor()]).toEqual([["$ abc"], [0, 4]]);
  });

  test("resizing lays the line out again", async () => {
    const editor = await startEditor({ greeting: "above\n", columns: 12 });
    await editor.type("abcdefghijklmnop");
    await editor.resize(7, 24);
    expect(editor.rows()).toEqual(["above", "$ abcde", "fghijkl", "mnop"]);
    await editor.resize(30, 24);
    await editor.type(ctrl("a"), "X");
    expect(editor.rows()).toEqual(["above", "$ Xabcdefghijklmnop"]);
  });

  test.each([
    ["wrapped the text again", 28, ""],
    ["left its rows alone", 4, "\x1b[2A"],
  ])("after a resize, the cursor's column shows that the terminal %s", (_, column, up) => {
    const text = "abcdefghijklmnopqrstuvwxyz";
    const display = new Display();
    display.update("$ ", text, "", { columns: 12, rows: 24 });
    expect(display.isInDoubt(40)).toBe(true);
    display.resolveDoubt(40, column);
    expect(display.update("$ ", text, "", { columns: 40, rows: 24 })).toBe(
      `${up}\r\x1b[J$ ${text}`,
    );
  });

  test("text taller than the screen scrolls with the cursor", async () => {
    const editor = await startEditor({ rows: 3 });
    await editor.type(paste("1\n2\n3\n4\n5"));
    expect(editor.visibleRows()).toEqual(["3", "4", "5"]);
    await editor.type(UP.repeat(4), "x");
    expect([editor.visibleRows(), editor.cursor()]).toEqual([
      ["$ 1x", "2", "3"],
      [0, 4],
    ]);
    await editor.type("\r");
    expect(editor.rows().slice(-6)).toEqual(["$ 1x", "2", "3", "4", "5", "$"]);
  });

  test("pastes are marked only while a line is read", async () => {
    const editor = await startEditor();
    expect(editor.terminal.modes.bracketedPasteMode).toBe(true);
    await editor.type(ctrl("d"));
    expect(editor.terminal.modes.bracketedPasteMode).toBe(false);
  });

  test.each([paste, String])(
    "100 kB is drawn once, and an edit draws a screenful",
    async (mark) => {
      const editor = await startEditor();
      const text = "0123456789".repeat(10_000);
      expect((await editor.type(mark(text))).length).toBe(text.length);
      expect((await editor.type(`${ctrl("a")}x`)).length).toBeLessThan(80 * 25);
      await editor.type("\r");
      expect(editor.lines).toEqual([`x${text}`]);
    },
  );

  test("choices are listed in columns, once, above the line", async () => {
    const choices = ["aa", "ab/", "a日", "a\x1b", "ae"];
    const editor = await startEditor({ completion: { insertion: "", choices }, columns: 16 });
    await editor.type("ls a", "\t", "\t");
    expect(editor.rows()).toEqual(["$ ls a", "aa   a日  ae", "ab/  a^[", "$ ls a"]);
  });

  test("whatever is edited, it shows the text around the cursor", async () => {
    const [columns, height] = [7, 4];
    const texts = ["a", "bcd", "日", "e\u0301", "long text!", "\n"];
    const names = { left: LEFT, right: RIGHT, up: UP, down: DOWN, backspace: BACKSPACE };
    const controls = [..."aekuwyt_"].map((key) => [`C-${key}`, ctrl(key)]);
    const key = fc.oneof(
      fc.constantFrom(...texts).map((text) => [{ kind: "paste", text }, paste(text)] as const),
      fc
        .constantFrom(...Object.entries(names), ...controls)
        .map(([name, keys]) => [{ kind: "named", name: name! }, keys!] as const),
    );
    const bursts = fc.array(fc.array(key, { minLength: 1, maxLength: 4 }), {
      minLength: 25,
      maxLength: 25,
    });

    /** A plain account of wrapping, in which "|" is the cursor. */
    function wrap(text: string) {
      const rows = [""];
      let [used, cursor] = [0, [0, 0]];
      const characters = text.match(/\P{M}\p{M}*/gu)!;
      for (const [index, character] of characters.entries()) {
        const next = character === "|" ? characters[index + 1] : character;
        const width = next === "日" ? 2 : 1;
        if (used + width > columns) used = rows.push("") * 0;
        if (character === "|") cursor = [rows.length - 1, used];
        else if (character === "\n") used = rows.push("") * 0;
        else [rows[rows.length - 1], used] = [rows.at(-1) + character, used + width];
      }
      return { rows: rows.map((row) => row.trimEnd()), cursor };
    }

    const property = fc.asyncProperty(bursts, async (bursts) => {
      const editor = await startEditor({ columns, rows: height });
      const model = new Editing([], []);
      for (const burst of bursts) {
        for (const [key] of burst) model.press(key);
        await editor.type(burst.map(([, keys]) => keys).join(""));
        const { rows, cursor } = wrap(`$ ${model.buffer.before}|${model.buffer.after}`);
        const top = cursor[0]! - editor.cursor()[0]!;
        const expected = rows.slice(Math.max(0, top), top + height).join("\n");
        expect(editor.visibleRows().join("\n").trim()).toBe(expected.trim());
        expect(editor.cursor()[1]).toBe(cursor[1]);
      }
    });
    await fc.assert(property, { seed: 380, numRuns: 20 });
  });
});

test("the history leaves out repeats and lines that start with a blank, and is bounded", () => {
  const history = new History();
  for (const entry of ["a", "a", " secret", "", "b", "a"]) history.add(entry);
  expect(history.entries).toEqual(["a", "b", "a"]);
  for (let count = 0; count < 2000; count++) history.add(`${count}`);
  expect([history.entries.length, history.entries[0]]).toEqual([1000, "1000"]);
});
