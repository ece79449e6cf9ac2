import { alias, unalias } from "./alias.js";
import type { Builtin } from "./builtin.js";
import { declare, exportVariables, local, readonly, typeset, unset } from "./declarations.js";
import { dirs, popd, pushd } from "./directory-stack.js";
import { cd, pwd } from "./directory.js";
import { echo } from "./echo.js";
import { dot, evaluate, exec, letArithmetic, source } from "./evaluation.js";
import { breakLoop, colon, continueLoop, exit, logout, returnFromCall } from "./flow.js";
import { getopts } from "./getopts.js";
import { history } from "./history.js";
import { bg, disown, fg, jobs, wait } from "./jobs.js";
import { kill } from "./kill.js";
import { builtinOnly, command, hash, type } from "./lookup.js";
import { printf } from "./printf.js";
import { mapfile, read, readarray } from "./read.js";
import { times, umask } from "./resources.js";
import { set, shift, shopt } from "./set.js";
import { alwaysFalse, alwaysTrue, bracket, test } from "./test.js";
import { trap } from "./trap.js";
import { ulimit } from "./ulimit.js";

/** Every built-in, by name. */
export const builtins: ReadonlyMap<string, Builtin> = new Map(
  [
    [colon, breakLoop, continueLoop, returnFromCall, exit, logout, trap],
    [dot, source, evaluate, exec, letArithmetic],
    [command, builtinOnly, type, hash, alias, unalias, history],
    [exportVariables, readonly, declare, typeset, local, unset, set, shopt, shift, getopts],
    [jobs, fg, bg, wait, disown, kill],
    [cd, pwd, pushd, popd, dirs, umask, ulimit, times],
    [echo, printf, read, mapfile, readarray, test, bracket, alwaysTrue, alwaysFalse],
  ]
    .flat()
    .map((builtin) => [builtin.name, builtin]),
);
