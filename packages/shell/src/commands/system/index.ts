import type { Command } from "../../command/command.js";
import { cal } from "./cal.js";
import { clear } from "./clear.js";
import { custom } from "./custom.js";
import { date } from "./date.js";
import { hostname } from "./hostname.js";
import { nproc } from "./nproc.js";
import { quit } from "./quit.js";
import { robertmead } from "./robertmead.js";
import { tty } from "./tty.js";
import { uname } from "./uname.js";
import { uptime } from "./uptime.js";
import { which } from "./which.js";

export const systemCommands: readonly Command[] = [
  cal,
  clear,
  custom,
  date,
  hostname,
  nproc,
  quit,
  robertmead,
  tty,
  uname,
  uptime,
  which,
];
