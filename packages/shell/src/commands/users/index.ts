import type { Command } from "../../command/command.js";
import { groups } from "./groups.js";
import { id } from "./id.js";
import { login } from "./login.js";
import { passwd } from "./passwd.js";
import { quota } from "./quota.js";
import { su } from "./su.js";
import { sudo } from "./sudo.js";
import { useradd } from "./useradd.js";
import { userdel } from "./userdel.js";
import { whoami } from "./whoami.js";

export const userCommands: readonly Command[] = [
  groups,
  id,
  login,
  passwd,
  quota,
  su,
  sudo,
  useradd,
  userdel,
  whoami,
];
