/* Each file or folder here is a command, but for `parts`, which has what several of them share. */
import type { Command } from "../../command/command.js";
import { basename } from "./basename.js";
import { chgrp } from "./chgrp.js";
import { chmod } from "./chmod.js";
import { chown } from "./chown.js";
import { cp } from "./cp.js";
import { df } from "./df.js";
import { diff } from "./diff/diff.js";
import { dirname } from "./dirname.js";
import { du } from "./du.js";
import { find } from "./find/find.js";
import { ln } from "./ln.js";
import { ls } from "./ls/ls.js";
import { mkdir } from "./mkdir.js";
import { mktemp } from "./mktemp.js";
import { mv } from "./mv.js";
import { readlink } from "./readlink.js";
import { realpath } from "./realpath.js";
import { rm } from "./rm.js";
import { rmdir } from "./rmdir.js";
import { stat } from "./stat.js";
import { sync } from "./sync.js";
import { touch } from "./touch.js";
import { truncate } from "./truncate.js";
import { unlink } from "./unlink.js";
import { xargs } from "./xargs/xargs.js";

export const fileCommands: readonly Command[] = [
  basename,
  chgrp,
  chmod,
  chown,
  cp,
  df,
  diff,
  dirname,
  du,
  find,
  ln,
  ls,
  mkdir,
  mktemp,
  mv,
  readlink,
  realpath,
  rm,
  rmdir,
  stat,
  sync,
  touch,
  truncate,
  unlink,
  xargs,
];
