export { decodeText, encodeText, SystemError, type ErrorCode } from "@pennos/fat";

// Booting a system
export { hostClock, type Clock } from "./clock.js";
export type { KernelEvent } from "./events.js";
export type { HostInput, HostOutput } from "./io/host-stream.js";
export type { Keyboard, Screen } from "./io/terminal.js";
export { Kernel, type KernelOptions } from "./kernel.js";
export type { Limits } from "./limits.js";
export { logLine } from "./log.js";
export type { Job, StartOptions } from "./start.js";

// Writing a program: the core calls
export type { OpenOptions } from "./calls/files.js";
export type { Resource, ResourceLimit } from "./calls/resources.js";
export type { MountInfo, SystemInfo } from "./calls/system.js";
export type { DirectoryEntry, FileType, Stat } from "./fs/inode.js";
export type { HeldDirectory, Path } from "./fs/path.js";
export type { Quota } from "./fs/quota.js";
export type { TerminalMode } from "./io/line-discipline.js";
export type { TerminalSize } from "./io/terminal.js";
export type { Credentials } from "./process/credentials.js";
export type { ForkOptions } from "./process/fork.js";
export type { ProcessInfo } from "./process/info.js";
export type { Priority } from "./process/process.js";
export { signalNumbers, type Signal, type SignalAction } from "./process/signals.js";
export { statusOf, type WaitResult } from "./process/wait.js";
export type { Environment, Executable, Program, ProgramContext, Task } from "./program.js";
export type { Sys } from "./sys.js";

// The library over the core calls
export { credentialsOf, findUser, loginEnvironment, readGroups, readUsers } from "./accounts.js";
export type { Group, User } from "./accounts.js";
export { characterWidth } from "./io/character-width.js";
export { readAll, readFile, writeAll, writeFile } from "./whole-file.js";

// The manual's calls and constants
export * from "./manual/constants.js";
export { f_close, f_lseek, f_open, f_read, f_unlink, f_write } from "./manual/files.js";
export { p_exit, p_spawn, p_wait, type wait_t } from "./manual/processes.js";
export { W_WIFCONTINUED, W_WIFEXITED, W_WIFSIGNALED, W_WIFSTOPPED } from "./manual/processes.js";
export { p_alarm, p_info, p_nice, p_sleep, type info_t } from "./manual/scheduling.js";
export { p_kill, p_sigmask, p_signal } from "./manual/signals.js";
