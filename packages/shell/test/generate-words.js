// Writes cases/sh-generated.sh: node generate-words.js [CASES [SEED]]. Then run record.js on it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";

const CASES = Number(process.argv[2] ?? 24);
const WORDS_PER_CASE = 25;
const numbers = fc.sample(fc.noBias(fc.nat()), {
  seed: Number(process.argv[3] ?? 1),
  numRuns: CASES * 8000,
});
const below = (bound) => numbers.pop() % bound;
const pick = (choices) => choices[below(choices.length)];

const SETUP = `touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }`;

const some = (most, make) => Array.from({ length: 1 + below(most) }, make).join("");
const name = () => pick(["e", "s", "c", "g", "n", "p", "u", "1", "2", "3"]);

function arithmetic(depth) {
  if (depth === 0) {
    return pick(["0", "1", "12", "017", "0x7fffffff", "9007199254740993", "n", "$n"]);
  }
  const [left, right] = [arithmetic(depth - 1), arithmetic(below(depth))];
  const operator = pick("+ - * * & | ^ < >= == != && ||".split(" "));
  return pick([
    `${left} ${operator} ${right}`,
    `(${left} ${operator} ${right})`,
    `${pick(["-", "~", "!"])}(${left})`,
    `(${left}) ${pick(["/", "%"])} ${pick(["3", "-7", "4294967297"])}`,
    `((${left}) ${pick(["<<", ">>"])} ${below(64)})`,
    `(${left} ? ${right} : 5)`,
  ]);
}

function expansion(depth, isQuoted) {
  if (depth === 0) return `\${${name()}}`;
  return pick([
    () => `\${${name()}}`,
    () => `\${#${name()}}`,
    () => `\${${name()}${pick(["-", ":-", "+", ":+"])}${operand(depth - 1, isQuoted)}}`,
    () => `\${${name()}${pick(["#", "##", "%", "%%"])}${pattern()}}`,
    () => `$(printf '%s\\n' ${word(depth - 1)})`,
    () => `$((${arithmetic(3)}))`,
  ])();
}

const pattern = () =>
  some(3, () => pick(["*", "?", "a", "[a-c]", "[!a]", "/", ":", '"*"', "$g", '"$g"']));
const quoted = (depth) =>
  some(3, () => pick(["a", " ", "*", "\\$", "\\a", ":", expansion(depth, true)]));
const operand = (depth, isQuoted) =>
  isQuoted ? quoted(depth) : word(depth) + pick(["", " ", " b"]);

function word(depth) {
  return some(3, () =>
    pick([
      () => pick(["a", "b", ":", "*", "?", "[ab]", "\\ ", "\\*", "''", '""', "'$s *'"]),
      () => `"${quoted(depth)}"`,
      () => expansion(depth, false),
      () => expansion(depth, false),
    ])(),
  );
}

function line() {
  const list = pick(["", "", "", '"$@"', '"$*"', '"<$@>"']);
  return `show ${pick(["", list])}${word(2)}${list}`;
}

const cases = Array.from({ length: CASES }, (_, index) => {
  const ifs = pick(["unset IFS", "IFS=", "IFS=:", "IFS=' :'", "IFS=' '", "IFS=a1"]);
  const positionals = pick(["x", "'x y' '' z", "'' ':' '*'"]);
  const lines = Array.from({ length: WORDS_PER_CASE }, line);
  return [`#### words ${index + 1}`, SETUP, `${ifs}; set -- ${positionals}`, ...lines].join("\n");
});
writeFileSync(
  join(import.meta.dirname, "cases", "sh-generated.sh"),
  `#!/bin/dash\n${cases.join("\n")}\n`,
);
