/* The table of system calls. Each line leads to the function in `calls/` or `process/`. */
import type { ErrorCode } from "@pennos/fat";
import * as attributes from "./calls/attributes.js";
import * as files from "./calls/files.js";
import { waitFor } from "./calls/host.js";
import { invoke } from "./calls/invoke.js";
import * as paths from "./calls/paths.js";
import * as processes from "./calls/processes.js";
import * as resources from "./calls/resources.js";
import * as signals from "./calls/signals.js";
import * as system from "./calls/system.js";
import * as terminal from "./calls/terminal.js";
import * as time from "./calls/time.js";
import type { KernelEvent } from "./events.js";
import type { DirectoryEntry, Stat } from "./fs/inode.js";
import type { HeldDirectory, LinkOptions, Path } from "./fs/path.js";
import type { Quota } from "./fs/quota.js";
import type { DescriptorOptions } from "./io/descriptors.js";
import type { HostInput, HostOutput } from "./io/host-stream.js";
import type { TerminalMode } from "./io/line-discipline.js";
import type { Whence } from "./io/open-file.js";
import type { TerminalSize } from "./io/terminal.js";
import type { Limits } from "./limits.js";
import type { Credentials } from "./process/credentials.js";
import { exec, spawn } from "./process/exec.js";
import { fork, type ForkOptions } from "./process/fork.js";
import type { ProcessInfo } from "./process/info.js";
import { reserve } from "./process/memory.js";
import { setPriority } from "./process/priority.js";
import type { Process } from "./process/process.js";
import { onFreshStack } from "./process/resume.js";
import type { Signal, SignalAction } from "./process/signals.js";
import { readTrace } from "./process/tracer.js";
import { tryWait, wait, type WaitOptions, type WaitResult } from "./process/wait.js";
import type { Environment, Program, Task } from "./program.js";
import { preempt } from "./scheduler/sleep.js";

/**
 * One process's system calls. They behave as POSIX's do, and throw `SystemError`. Make each with
 * `yield*`; every one is a preemption point. Times are in milliseconds.
 *
 * Bytes are passed on without being copied. Do not change an array after you have written it, or
 * one that you have read.
 */
export class Sys {
  /** Why the last of the manual's calls (`p_*`, `f_*`) to fail did so. */
  errno: ErrorCode | undefined;
  readonly #process: Process;

  /** @internal */
  constructor(process: Process) {
    this.#process = process;
  }

  get pid(): number {
    return this.#process.pid;
  }

  get limits(): Limits {
    return this.#process.kernel.limits;
  }

  /** What `now` gives, for code that cannot make a call. Reading it is no preemption point. */
  get date(): number {
    return time.now(this.#process);
  }

  // Sharing the CPU and memory

  /** A preemption point for a long computation. A step is about a microsecond of work. */
  *checkpoint(steps = 1): Task {
    if (this.isDue(steps)) yield* preempt(this.#process);
  }
  /** A checkpoint that makes no generator: `if (sys.isDue()) yield* sys.checkpoint()`. */
  isDue(steps = 1): boolean {
    return this.#process.kernel.scheduler.spend(steps);
  }
  /** Declares memory that the process holds, or with a negative count no longer holds: ENOMEM. */
  reserve(bytes: number): void {
    reserve(this.#process, bytes);
  }
  /** Runs `task` on an empty host stack. Deep recursion should do so every few dozen levels. */
  onFreshStack<Result>(task: Task<Result>): Task<Result> {
    return onFreshStack(this.#process, task);
  }

  // Processes

  /** Starts a child that runs `program`, and returns its pid. */
  fork(program: Program, options?: ForkOptions): Task<number> {
    return invoke(this.#process, fork, program, options);
  }
  /** `fork` and `exec` in one. A failure to load `path` is thrown in the caller. */
  spawn(
    path: string,
    argv: readonly string[],
    options?: Omit<ForkOptions, "name" | "argv">,
  ): Task<number> {
    return invoke(this.#process, spawn, path, argv, options);
  }
  /** Replaces the program. A file that has no `#!` line is ENOEXEC. */
  exec(path: string, argv: readonly string[], env?: Environment): Task<never> {
    return invoke(this.#process, exec, path, argv, env);
  }
  /** Ends the process at once. No `finally` block runs. */
  exit(status?: number): Task<never> {
    return invoke(this.#process, processes.exit, status);
  }
  /** Blocks until a child ends, and reaps it. */
  wait(options?: WaitOptions): Task<WaitResult> {
    return invoke(this.#process, wait, options);
  }
  /** Like `wait`, but returns null instead of blocking. */
  tryWait(options?: WaitOptions): Task<WaitResult | null> {
    return invoke(this.#process, tryWait, options);
  }
  /** Describes a process, by default the caller. */
  processInfo(pid?: number): Task<ProcessInfo> {
    return invoke(this.#process, processes.processInfo, pid);
  }
  processes(): Task<ProcessInfo[]> {
    return invoke(this.#process, processes.listProcesses);
  }
  /** Blocks until children that were started as `traced` do something. Null once none is left. */
  readTrace(): Task<KernelEvent[] | null> {
    return invoke(this.#process, readTrace);
  }
  setPriority(pid: number, priority: number): Task {
    return invoke(this.#process, setPriority, pid, priority);
  }
  /** Moves the caller or its child to a group of this session, or to a new one: its own pid. */
  setGroup(pid: number, group: number): Task {
    return invoke(this.#process, processes.setGroup, pid, group);
  }
  credentials(): Task<Credentials> {
    return invoke(this.#process, processes.credentials);
  }
  /** Only for a process whose real or effective user is root. */
  setCredentials(credentials: Credentials): Task {
    return invoke(this.#process, processes.setCredentials, credentials);
  }
  resourceLimit(resource: resources.Resource): Task<resources.ResourceLimit> {
    return invoke(this.#process, resources.resourceLimit, resource);
  }
  /** For this process and its later children. Only root may raise a hard limit. */
  setResourceLimit(resource: resources.Resource, limit: resources.ResourceLimit): Task {
    return invoke(this.#process, resources.setResourceLimit, resource, limit);
  }

  // Signals and time

  /** Signals a process, a group (`-group`), the caller's group (0) or all (-1). Null only checks. */
  kill(pid: number, signal: Signal | null): Task {
    return invoke(this.#process, signals.kill, pid, signal);
  }
  /** Returns the action for `signal`, and sets a new one if given. */
  sigaction(signal: Signal, action?: SignalAction): Task<SignalAction> {
    return invoke(this.#process, signals.sigaction, signal, action);
  }
  /** Returns the masked signals, and sets them if given. */
  sigmask(mask?: readonly Signal[]): Task<readonly Signal[]> {
    return invoke(this.#process, signals.sigmask, mask);
  }
  /** Returns the time that was left if a handler cut the sleep short, otherwise 0. */
  sleep(duration: number): Task<number> {
    return invoke(this.#process, time.sleepFor, duration);
  }
  /** Sends SIGALRM after `delay`; 0 cancels. Returns the time that an earlier alarm had left. */
  alarm(delay: number): Task<number> {
    return invoke(this.#process, time.alarm, delay);
  }
  /** The time since 1970. */
  now(): Task<number> {
    return invoke(this.#process, time.now);
  }

  // Descriptors

  open(path: Path, options?: files.OpenOptions): Task<number> {
    return invoke(this.#process, files.open, path, options);
  }
  /** Opens `bytes` for reading, as a file with no name. */
  openBytes(bytes: Uint8Array, options?: DescriptorOptions): Task<number> {
    return invoke(this.#process, files.openBytes, bytes, options);
  }
  /** Returns the read end and the write end. */
  pipe(options?: DescriptorOptions): Task<[number, number]> {
    return invoke(this.#process, files.pipe, options);
  }
  close(fd: number): Task {
    return invoke(this.#process, files.close, fd);
  }
  dup(fd: number, options?: DescriptorOptions): Task<number> {
    return invoke(this.#process, files.dup, fd, options);
  }
  /** Makes `target` a copy of `fd`, which stays open across `exec`. */
  dup2(fd: number, target: number): Task {
    return invoke(this.#process, files.dup2, fd, target);
  }
  /** Up to `limit` bytes (64 KiB), and none past the first `delimiter` byte; null at the end. */
  read(fd: number, limit?: number, delimiter?: number): Task<Uint8Array | null> {
    return invoke(this.#process, files.read, fd, limit, delimiter);
  }
  /** Returns the count written. It is short only if an error or a handler cut the write off. */
  write(fd: number, bytes: Uint8Array): Task<number> {
    return invoke(this.#process, files.write, fd, bytes);
  }
  /** Waits until a read would not block. False if `timeout` passes or a handler runs first. */
  poll(fd: number, timeout: number): Task<boolean> {
    return invoke(this.#process, files.poll, fd, timeout);
  }
  /** Returns the new offset. */
  seek(fd: number, offset: number, whence: Whence): Task<number> {
    return invoke(this.#process, files.seek, fd, offset, whence);
  }
  truncate(fd: number, size: number): Task {
    return invoke(this.#process, files.truncate, fd, size);
  }
  fstat(fd: number): Task<Stat> {
    return invoke(this.#process, files.fstat, fd);
  }
  /** The open descriptors, in order. */
  descriptors(): Task<number[]> {
    return invoke(this.#process, files.listDescriptors);
  }

  // Paths

  stat(path: Path): Task<Stat> {
    return invoke(this.#process, paths.stat, path);
  }
  /** Like `stat`, but gives undefined if the last name is missing, which costs less than an error. */
  tryStat(path: Path, link?: LinkOptions): Task<Stat | undefined> {
    return invoke(this.#process, paths.tryStat, path, link);
  }
  lstat(path: Path): Task<Stat> {
    return invoke(this.#process, paths.lstat, path);
  }
  /** Throws unless the caller has this permission. */
  access(path: Path, permission: "read" | "write" | "execute"): Task {
    return invoke(this.#process, paths.access, path, permission);
  }
  /** In the directory's own order, without `.` and `..`. */
  readdir(path: Path | HeldDirectory): Task<DirectoryEntry[]> {
    return invoke(this.#process, paths.readdir, path);
  }
  /** Gives a directory that later paths can start from, whatever becomes of `path`. */
  holdDirectory(path: Path, link?: LinkOptions): Task<HeldDirectory> {
    return invoke(this.#process, paths.holdDirectory, path, link);
  }
  mkdir(path: Path, mode?: number): Task {
    return invoke(this.#process, paths.mkdir, path, mode);
  }
  rmdir(path: Path): Task {
    return invoke(this.#process, paths.rmdir, path);
  }
  unlink(path: Path): Task {
    return invoke(this.#process, paths.unlink, path);
  }
  rename(from: Path, to: Path, options?: paths.RenameOptions): Task {
    return invoke(this.#process, paths.rename, from, to, options);
  }
  symlink(target: string, path: Path): Task {
    return invoke(this.#process, paths.symlink, target, path);
  }
  readlink(path: Path): Task<string> {
    return invoke(this.#process, paths.readlink, path);
  }
  /** The absolute path of an existing file, with no links or dots in it. */
  realpath(path: Path): Task<string> {
    return invoke(this.#process, paths.realpath, path);
  }
  chdir(path: Path | HeldDirectory): Task {
    return invoke(this.#process, paths.chdir, path);
  }
  getcwd(): Task<string> {
    return invoke(this.#process, paths.getcwd);
  }
  /** A link has no mode of its own, so one that is not followed is ELOOP, as it is for `open`. */
  chmod(path: Path, mode: number, link?: LinkOptions): Task {
    return invoke(this.#process, attributes.chmod, path, mode, link);
  }
  chown(path: Path, owners: attributes.Owners, link?: LinkOptions): Task {
    return invoke(this.#process, attributes.chown, path, owners, link);
  }
  /** Sets the time of last change, by default to now. */
  utime(path: Path, mtime?: number, link?: LinkOptions): Task {
    return invoke(this.#process, attributes.utime, path, mtime, link);
  }
  /** Returns the umask, and sets it if given. */
  umask(mask?: number): Task<number> {
    return invoke(this.#process, attributes.umask, mask);
  }

  // The terminal

  isatty(fd: number): Task<boolean> {
    return invoke(this.#process, terminal.isatty, fd);
  }
  terminalSize(fd: number): Task<TerminalSize> {
    return invoke(this.#process, terminal.terminalSize, fd);
  }
  /** False after output that left its last row unfinished. */
  isAtRowStart(fd: number): Task<boolean> {
    return invoke(this.#process, terminal.isAtRowStart, fd);
  }
  terminalMode(fd: number): Task<TerminalMode> {
    return invoke(this.#process, terminal.terminalMode, fd);
  }
  setTerminalMode(fd: number, mode: Partial<TerminalMode>): Task {
    return invoke(this.#process, terminal.setTerminalMode, fd, mode);
  }
  /** The terminal's foreground group. */
  foreground(fd: number): Task<number> {
    return invoke(this.#process, terminal.foreground, fd);
  }
  setForeground(fd: number, group: number): Task {
    return invoke(this.#process, terminal.setForeground, fd, group);
  }

  // The system

  systemInfo(): Task<system.SystemInfo> {
    return invoke(this.#process, system.systemInfo);
  }
  mounts(): Task<system.MountInfo[]> {
    return invoke(this.#process, system.listMounts);
  }
  /** What a user holds of the disk, and their limit in `/etc/quota`. Root may ask about anyone. */
  quota(uid: number): Task<Quota> {
    return invoke(this.#process, system.quota, uid);
  }
  /** Commits every change to the disk. */
  sync(): Task {
    return invoke(this.#process, system.sync);
  }
  random(length: number): Task<Uint8Array> {
    return invoke(this.#process, system.random, length);
  }
  /** Ends the caller's whole session with status 0. The host that started it does the rest. */
  shutdown(): Task {
    return invoke(this.#process, system.shutdown);
  }

  // The host, for programs that an embedder supplies

  /** Blocks until `promise` settles. Handlers run meanwhile, and do not interrupt it. */
  waitFor<Value>(promise: PromiseLike<Value>): Task<Value> {
    return invoke(this.#process, waitFor<Value>, promise);
  }
  /** Like `waitFor`, but counts as computing: nothing else runs meanwhile, so keep it short. */
  computeOnHost<Value>(promise: PromiseLike<Value>): Task<Value> {
    return invoke(this.#process, waitFor<Value>, promise, true);
  }
  /** Opens a descriptor whose other end is the host. */
  openStream(stream: HostInput | HostOutput): Task<number> {
    return invoke(this.#process, files.openStream, stream);
  }
  /** Calls `cleanup` when this program ends, however it does. Returns a way to call that off. */
  atExit(cleanup: () => void): () => void {
    return this.#process.atExit(cleanup);
  }
}
