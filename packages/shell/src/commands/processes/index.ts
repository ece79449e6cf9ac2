import type { Command } from "../../command/command.js";
import { busy } from "./busy.js";
import { hang, nohang, orphanify, recur, zombify } from "./demonstrations.js";
import { env } from "./env.js";
import { nicePid } from "./nice-pid.js";
import { nice } from "./nice.js";
import { nohup } from "./nohup.js";
import { printenv } from "./printenv.js";
import { ps } from "./ps.js";
import { pstree } from "./pstree.js";
import { sleep } from "./sleep.js";
import { strace } from "./strace.js";
import { timeout } from "./timeout.js";
import { top } from "./top.js";

export const processCommands: readonly Command[] = [
  busy,
  env,
  hang,
  nice,
  nicePid,
  nohang,
  nohup,
  orphanify,
  printenv,
  ps,
  pstree,
  recur,
  sleep,
  strace,
  timeout,
  top,
  zombify,
];
