import fc from "fast-check";
import { expect, test } from "vitest";
import { OPERATORS, wrap } from "../src/arithmetic/integer.js";
import { ForkableMap } from "../src/state/forkable-map.js";
import { compilePattern, escapePattern } from "../src/text/pattern.js";

const settings = { seed: 1, numRuns: 400 };

test("forked maps behave as separate copies do", () => {
  const step = fc.tuple(fc.constantFrom("set", "set", "delete", "fork"), fc.nat(), fc.nat(12));
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const pairs = [{ map: new ForkableMap<number, number>(), model: new Map<number, number>() }];
    steps.forEach(([action, which, key], value) => {
      const { map, model } = pairs[which % pairs.length]!;
      if (action === "fork") pairs.push({ map: map.fork(), model: new Map(model) });
      else for (const each of [map, model]) each[action](key, value);
    });
    for (const { map, model } of pairs) {
      expect(new Map(map.entries())).toEqual(model);
      for (let key = 0; key <= 12; key++) expect(map.get(key)).toBe(model.get(key));
    }
  });
  fc.assert(property, { ...settings, numRuns: 100 });
});

test("integer operators agree with 64-bit arithmetic on either side of the safe range", () => {
  const exact: Record<string, (a: bigint, b: bigint) => bigint> = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    "&": (a, b) => a & b,
    "|": (a, b) => a | b,
    "^": (a, b) => a ^ b,
    "<<": (a, b) => a << (b & 63n),
    ">>": (a, b) => a >> (b & 63n),
  };
  const integer = fc
    .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.constantFrom(0n, 9n, 10n, 11n, 32n, 58n))
    .map(([value, shift]) => value >> shift);
  const property = fc.property(integer, integer.filter(Boolean), (a, b) => {
    for (const [operator, apply] of Object.entries(exact)) {
      const result = OPERATORS.get(operator)!(wrap(a), wrap(b));
      expect(result === wrap(apply(a, b)), `${a} ${operator} ${b} gave ${result}`).toBe(true);
    }
  });
  fc.assert(property, settings);
});

test("patterns find the prefixes and suffixes that trying every one finds", () => {
  const atoms = { a: "a", "🙂": "🙂", "*": ".*", "?": ".", "[!a]": "[^a]", "\\*": "\\*" };
  const pattern = fc.array(fc.constantFrom(...Object.entries(atoms)), { maxLength: 5 });
  const characters = fc.array(fc.constantFrom("a", "a", "🙂", "*"), { maxLength: 6 });
  const property = fc.property(pattern, characters, (pairs, list) => {
    const compiled = compilePattern(pairs.map(([glob]) => glob).join(""));
    const model = new RegExp(`^${pairs.map(([, source]) => source).join("")}$`, "u");
    const text = list.join("");
    const cuts = [...list, ""].map((_, count) => list.slice(0, count).join("").length);
    const ends = cuts.filter((cut) => model.test(text.slice(0, cut)));
    const starts = cuts.filter((cut) => model.test(text.slice(cut)));
    expect(compiled.matches(text)).toBe(model.test(text));
    expect(compiled.prefixEnd(text, "shortest")).toBe(ends[0] ?? -1);
    expect(compiled.prefixEnd(text, "longest")).toBe(ends.at(-1) ?? -1);
    expect(compiled.suffixStart(text, "longest")).toBe(starts[0] ?? -1);
    expect(compiled.suffixStart(text, "shortest")).toBe(starts.at(-1) ?? -1);
  });
  fc.assert(property, settings);
});

test("an escaped pattern stands for its own text", () => {
  const property = fc.property(fc.string(), (text) => {
    expect(compilePattern(escapePattern(text)).literal).toBe(text);
  });
  fc.assert(property, settings);
});
