import { encodeText } from "@pennos/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bootSystem, run } from "./system.js";

const SCRIPT = `#!/bin/sh
# a comment
for word in one \\
  two; do
  case $word in
    one) echo "a
b" ;;
  esac
done
cat <<END
$word
END
`;
const OUTPUT = "a\nb\ntwo\n";
const crlf = SCRIPT.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe.each([
  ["CRLF", encodeText(crlf)],
  ["CRLF after its first line", encodeText(crlf.replace("\r", ""))],
  ["a byte-order mark", encodeText(`\ufeff${SCRIPT}`)],
  ["both", encodeText(`\ufeff${crlf}`)],
  ["UTF-16LE", utf16(`\ufeff${crlf}`)],
  ["UTF-16BE", utf16(`\ufeff${SCRIPT}`).swap16()],
  ["UTF-16 with no mark", utf16(SCRIPT)],
])("a script saved with %s", (_, bytes) => {
  test("runs as the clean one does, however it is started", async () => {
    const ways = "cat >s; chmod +x s; ./s; sh s; . ./s; sh <s; cat s | sh";
    const result = await run(ways, { stdin: new Uint8Array(bytes) });
    expect(result).toEqual({ status: 0, stdout: OUTPUT.repeat(5), stderr: "" });
  });
});

test("a command string may have CRLF line ends", async () => {
  expect((await run(crlf)).stdout).toBe(OUTPUT);
});

test("carriage returns in data are kept", async () => {
  const script = `printf 'a\r\nb\r\n' >f; read -r x <f; y=$(cat f); eval "z=$y=1"; echo "$x|$y|$z"`;
  expect((await run(script)).stdout).toBe("a\r|a\r\nb\r|a\r\n");
});

test("set -n leaves the loops that it is in, and goes on checking syntax", async () => {
  const script = "f() { set -n; echo no; }; echo a; while :; do f; done; echo no\necho no\nfi";
  expect(await run(script)).toMatchObject({ status: 2, stdout: "a\n" });
});

test("a binary file is refused", async () => {
  const { status, stderr } = await run("printf '\\177ELF\\0\\0\\0' >b; chmod +x b; ./b");
  expect([status, stderr]).toEqual([126, "sh: ./b: cannot run a binary file\n"]);
});

test.for([
  ["if true; then\n  echo\n", "line 2: syntax error: unexpected end of file, expected 'fi'"],
  ["\nfor x in a; echo", "line 2: syntax error: unexpected 'echo', expected 'do'"],
  ["echo 'a\n\n", `line 1: syntax error: unexpected end of file, expected a closing "'"`],
  [":\n:\necho >\n", "line 3: syntax error: unexpected newline, expected a word after '>'"],
  ["[[ a b ]]", "line 1: syntax error: unexpected 'b', expected ']]'"],
])("a syntax error gives the file, the line and what was expected: %j", async ([text, message]) => {
  const { status, stderr } = await run("cat >script; sh script", { stdin: text });
  expect([status, stderr]).toEqual([2, `script: ${message}\n`]);
});

test("an error in a function names the file that defined it", async () => {
  const { stderr } = await run(`printf 'f() {\\n: \${u?}\\n}' >lib; . ./lib; f`);
  expect(stderr).toBe("./lib: line 2: u: parameter not set\n");
});

test.for([
  ["select x in a; do :; done", "'select'"],
  ["coproc cat", "'coproc'"],
  ["ls !(a|b)", "extended patterns"],
  ["case a in @(a|b)) ;; esac", "extended patterns"],
  ["shopt -s extglob", "'extglob'"],
  ["exec {fd}>f", "named descriptors"],
  ["echo ${x@Q}", "parameter transformations"],
  ["echo ${!x*}", "by prefix"],
  ["sh -ic 'set -o vi'", "'vi'"],
  ["trap : DEBUG", "'DEBUG'"],
])("bash that is missing is refused by name: %s", async ([script, name]) => {
  const { status, stderr } = await run(script!);
  expect(stderr).toContain(name);
  expect(stderr).toMatch(/not (a )?supported/);
  expect(status).not.toBe(0);
});

test.for([
  ["sh -o", "-o needs the name of an option"],
  ["f() { local x; declare -g x=1; }; f", "-g cannot reach past a local"],
  ["f() { :; }; declare -fr f", "only -p and -x"],
  ["declare +r x", "invalid option '+r'"],
  ["export -f", "missing function name"],
  ["shopt -su dotglob", "cannot be used together"],
  ["a=(x)y", "expected a blank"],
])("what would be misread or ignored is refused: %s", async ([script, message]) => {
  const { status, stderr } = await run(script!);
  expect(stderr).toContain(message);
  expect(status).not.toBe(0);
});

test("any input is parsed, or is a syntax error", async () => {
  const pieces = String.raw`if then elif else fi for in do done while case esac function time ! [[ ]] =~
    { } ( ) (( )) $( $(( ${"${"} ${"`"} ' " $' \ ; ;; ;& & && | || < > << <<- <<< >& <( 2 a a= a=( a[ ] # $ : - % / , .. é`;
  const piece = fc.constantFrom(...pieces.split(/\s+/), " ", " ", " ", "\n", "\\\n", "\r\n");
  const scripts = fc.sample(fc.array(piece, { maxLength: 24, size: "max" }), {
    seed: 1,
    numRuns: 1500,
  });
  const texts = scripts.map((parts, index) => parts.join(index % 2 ? " " : ""));
  const checkEach = 'for text do sh -nc -- "$text" 2>&1; printf "%s\\0" $?; done';
  const system = await bootSystem();
  const { stdout } = await system.runProgram(["sh", "-c", checkEach, "sh", ...texts]);
  await system.kernel.shutdown();
  const results = stdout.split("\0");
  texts.forEach((text, index) => {
    expect(results[index], text).toMatch(/^0$|^sh: line \d+: syntax error: .*\n2$/);
  });
});

test("a script whose lines end in CR alone is refused by name, however it is started", async () => {
  const ways = "cat >s; chmod +x s; sh s || (. ./s) || sh <s || ./s";
  const result = await run(ways, { stdin: SCRIPT.replaceAll("\n", "\r") });
  expect(result).toMatchObject({ status: 126, stdout: "" });
  expect(result.stderr.match(/end in CR alone/g)).toHaveLength(4);
});

test.for([
  "x=$(seq 5000); while ((SECONDS < 1 && ++n < 9999)); do set -- $x; done; echo $SECONDS",
  "exec 3>&1; { printf %200000s; echo $SECONDS >&3; } | { sleep 1; wc >/dev/null; }",
  "exec 3>&1; { printf %200000s; printf '%(%-S)T\\n' >&3; } | { sleep 1; wc >/dev/null; }",
])("the shell reads the clock as it is, wherever the time went: %s", async (script) => {
  expect((await run(script)).stdout).toBe("1\n");
});
