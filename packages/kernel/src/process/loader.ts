/*
 * Finds the code behind a path: a program in /bin, or the interpreter on a script's `#!` line.
 * The setuid bit of a file on a disk means nothing: only a program in /bin can raise privilege.
 */
import { decodeText, SystemError } from "@pennos/fat";
import { ProgramFile } from "../fs/bin.js";
import type { Inode } from "../fs/inode.js";
import { checkAccess, EXECUTE } from "../fs/permissions.js";
import { resolve } from "../fs/resolve.js";
import type { Executable } from "../program.js";
import type { Process } from "./process.js";

const MAX_INTERPRETERS = 4;
const MAX_FIRST_LINE = 512;
/** As on Linux, all that follows the interpreter is one argument. A BOM and a CR are skipped. */
const INTERPRETER_LINE = /^\ufeff?#![ \t]*(\S+)[ \t]*([^\r\n]*)/;

export interface LoadedProgram {
  readonly executable: Executable;
  readonly name: string;
  readonly argv: readonly string[];
}

export function load(process: Process, path: string, argv: readonly string[]): LoadedProgram {
  const name = path.slice(path.lastIndexOf("/") + 1);
  for (let depth = 0; depth <= MAX_INTERPRETERS; depth++) {
    const inode = resolve(process, path);
    if (inode.type !== "file") {
      throw new SystemError(inode.type === "directory" ? "EISDIR" : "EACCES");
    }
    checkAccess(process, inode, EXECUTE);
    if (inode instanceof ProgramFile) return { executable: inode.executable, name, argv };

    const match = INTERPRETER_LINE.exec(readStart(process, inode));
    if (!match) throw new SystemError("ENOEXEC");
    const interpreter = match[1]!;
    const argument = match[2]!.trimEnd();
    argv = [interpreter, ...(argument ? [argument] : []), path, ...argv.slice(1)];
    path = interpreter;
  }
  throw new SystemError("ELOOP");
}

function readStart(process: Process, inode: Inode): string {
  const file = inode.open(process, { read: true });
  try {
    return decodeText(file.read(MAX_FIRST_LINE) ?? new Uint8Array());
  } finally {
    file.close();
  }
}
