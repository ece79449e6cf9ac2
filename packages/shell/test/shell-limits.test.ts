import { describe, expect, test } from "vitest";
import { bootSystem, run } from "./system.js";

const MiB = 1024 * 1024;
const limits = { expansion: MiB, memory: 4 * MiB, processes: 64 };

describe("a script that passes a limit gets an error that names it", () => {
  test.for([
    ["f() { f; }; f", "nesting"],
    ["e='eval \"$e\"'; eval $e", "nesting"],
    ["echo '. ./s' >s; . ./s", "nesting"],
    ["x=x; echo $((x))", "nesting"],
    ["$(yes command | head -n 1100) :", "nesting"],
    ["x=a; while :; do x=$x$x; done", "expansion"],
    ["x=a; while :; do x+=$x; done", "expansion"],
    ["x=aa; while :; do x=${x//a/$x}; done", "expansion"],
    ['set a; while :; do set -- "$@" "$@"; done', "expansion"],
    ["x=$(yes)", "expansion"],
    ["read x </dev/zero", "expansion"],
    ["echo {1..999}{1..999}{1..999}", "expansion"],
    ["echo {1..99999999999999}", "expansion"],
    ["printf %999999999s", "expansion"],
    ["mkdir a b c d; echo */../*/../*/../*/../*/../*/../*/../*/../*", "expansion"],
    ['x=$(seq 9999); while :; do a+=("$x"); done', "memory"],
    ['x=$(seq 9999); while :; do eval "v$((++i))=\\$x"; done', "memory"],
    ["x=$(seq 9999); f() { local y=$x; f; }; f", "memory"],
    ['f() { f "$1"; }; f "$(seq 9999)"', "memory"],
    ['while :; do eval "f$((++i))() { : $(seq -s, 999); }"; done', "memory"],
    ["{ echo '{'; yes :; } | sh", "memory"],
    ["while :; do sleep 9 & done", "process"],
    ["f() { f | f; }; set -o pipefail; f", "process"],
  ])("%s", async ([script, limit]) => {
    const system = await bootSystem({ limits });
    const { status, stderr } = await system.run(script!);
    expect(stderr).toContain(`${limit} limit`);
    expect(status).not.toBe(0);
    await system.kernel.shutdown();
  });
});

const NESTINGS = [
  ["( ", "echo x", " )"],
  ["{ ", "echo x", "; }"],
  ["if :; then ", "echo x", "; fi"],
  ["for i in 1; do ", "echo x", "; done"],
  ["case a in a) ", "echo x", ";; esac"],
  ["f() { ", "echo x", "; }; f"],
  ["echo $(", "echo x", ")"],
  ['echo "$(', "echo x", ')"'],
  ["cat <(", "echo x", ")"],
  ["${u-", "echo x", "}"],
  ['"${u-', "pwd", '}"'],
  ["$((", "1", "))", ": "],
  ["${a[", "0", "]}", "a=0; : "],
  ["${u#", "a", "}", ": "],
  ["( ", "a", " )", "[[ ", " ]]"],
  ["! ", "a", "", "[[ ", " ]]"],
  ["(", "1", ")", ": $((", "))"],
  ["-", "1", "", ": $((", "))"],
].map(([open, middle, close, before = "", after = ""]) => ({
  label: `${before}${open}...`,
  nest: (depth: number) =>
    `${before}${open!.repeat(depth)}${middle}${close!.repeat(depth)}${after}`,
}));

describe.each(NESTINGS)("nesting $label", ({ nest }) => {
  test("works 300 deep", async () => {
    expect(await run(nest(300))).toMatchObject({ status: 0, stderr: "" });
  });

  test("is refused 50,000 deep", async () => {
    const { status, stderr } = await run(nest(50_000));
    expect(stderr).toMatch(/^sh: line 1: .*nesting limit is 1000\)\n$/);
    expect(status).not.toBe(0);
  });
});

test.for(["(", "[", "{", "{a,", "$((", "a=("])("50,000 unclosed %s do no harm", async (open) => {
  const { status, stderr } = await run(open.repeat(50_000));
  expect(stderr).toMatch(/syntax error|command not found|too long/);
  expect([2, 126, 127]).toContain(status);
});

test("long chains are not nesting", async () => {
  const script = `${": && ".repeat(9000)}if false; then :; ${"elif false; then :; ".repeat(3000)}
    else echo $((${"1+".repeat(9000)}1)); fi`;
  expect((await run(script)).stdout).toBe("9001\n");
});

test("recursion through deeply nested syntax stays off the host's stack", async () => {
  const body = `${"{ if :; then ".repeat(7)}[ $1 = 0 ] || f $(($1 - 1))${"; fi; :; }".repeat(7)}`;
  expect(await run(`f() ${body}; f 990; echo done`)).toMatchObject({ stdout: "done\n" });
});

test.each([0, 1, 7, 14, 15, 16])(
  "a recursion through %i levels of syntax can block at its deepest point",
  async (levels) => {
    const call = "[ $1 = 0 ] && sleep 0.01 || ! x=1 f $(($1 - 1)) 2>&2 || :; :";
    const body = "for i in 1; do ! ".repeat(levels) + call + "; done 2>&2 || :; :".repeat(levels);
    const result = await run(`f() { ${body}; }; f 400; echo done`);
    expect(result).toMatchObject({ stdout: "done\n", stderr: "" });
  },
);

test("variables that name each other cannot make arithmetic exponential", async () => {
  const script = "for i in {1..60}; do eval v$i=v$((i+1))+v$((i+1)); done; echo $((v1))";
  expect((await run(script)).stderr).toContain("too long");
});

test("a pattern with many stars is matched in one pass", async () => {
  const script = `x=$(printf %099999d 0); case $x in ${"*0".repeat(99)}*1) ;; *) echo no;; esac`;
  expect((await run(script)).stdout).toBe("no\n");
});

test("a pattern too large to compile is refused", async () => {
  const { stderr } = await run("x=$(printf %01100000d 0); : ${x#?$x}");
  expect(stderr).toContain("pattern too large");
});

test("memory comes back when variables and calls end", async () => {
  const script = `x=$(seq 99999); f() { local y=$1; a=("$y"); }
    for i in {1..20}; do f "$x"; z=$x; unset z a; done; echo done`;
  expect((await run(script, {}, { limits })).stdout).toBe("done\n");
});

test.for([
  "while :; do :; done",
  "for ((;;)); do x=1; done",
  "f() { case a in esac; }; until ! f; do f; done",
  ": {1..2000000}",
  "x=$(printf %09999999d 0); : ${x//0/1}",
  "x=$(printf %02000000d 0); IFS=0; : $x",
])("a signal ends the shell in the middle of: %s", async (busy) => {
  const { status } = await run(`(sleep 0.03; kill $$) & ${busy}`);
  expect(status).toBe(143);
});
