export { boot, type BootOptions, type SystemLimits } from "./library/boot.js";
export type { ExecOptions, ExecResult, RunOptions } from "./library/exec.js";
export type { HostCommand, HostCommandContext } from "./library/host-command.js";
export type { Session, SessionExecOptions } from "./library/session.js";
export type { Job } from "./library/spawn.js";
export type { System } from "./library/system.js";
export type { Mount } from "./machine.js";

export { SystemError } from "@pennos/kernel";
export type { KernelEvent, Signal, Stat, Sys, Task } from "@pennos/kernel";
export { command, CommandError, flag, value, values } from "@pennos/shell";
