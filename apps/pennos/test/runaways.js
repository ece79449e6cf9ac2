/* Scripts that would run, or grow, for ever. Each ends with `error`, `status`, or at its `timeout`. */
export const programs = {
  spin: "#!/bin/js\nfor (;;) {}",
  hoard: "#!/bin/js\nconst all = []; for (;;) all.push(new Uint8Array(1 << 24));",
};

const longLine = "printf '%0100000d1\\n' 0";
const brackets = (bracket) => `eval "$(printf %50000s | sed 's/ /${bracket}/g')"`;

export const runaways = {
  "endless recursion": { script: "f() { f; }; f", error: "the nesting limit is 1000" },
  "endless eval": { script: `x='eval "$x"'; eval "$x"`, error: "the nesting limit is 1000" },
  "a fork bomb": { script: "f() { f | f & }; f; sleep 1000", timeout: 1000 },
  "endless jobs": { script: "while :; do sleep 1000 & done", error: "the process limit is 16384" },
  "a doubling variable": { script: "x=a; while :; do x=$x$x; done", error: "the expansion limit" },
  "an endless substitution": { script: "x=$(yes)", error: "the expansion limit" },
  "an endless file": { script: "yes > big", error: "No space left on device", then: "rm big" },
  "endless output": { script: "yes", error: "the output limit" },
  "an endless line": { script: "sort /dev/zero", error: "the memory limit" },
  "a billion words": { script: "echo {1..999}{1..999}{1..999}", error: "the expansion limit" },
  "a regular expression that backtracks": { script: `${longLine} | grep -E '(0+)+$'`, status: 1 },
  "50,000 open parentheses": { script: brackets("( "), error: "the nesting limit is 1000" },
  "50,000 open braces": { script: brackets("{ "), error: "the nesting limit is 1000" },
  "a spinning program": { script: "./spin", timeout: 500 },
  "a program that allocates for ever": { script: "./hoard", error: "the memory limit" },
};
