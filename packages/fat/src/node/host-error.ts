import { getSystemErrorMap } from "node:util";
import { SystemError } from "../errors.js";

/** The host failed to read or write an image's file. Each later attempt may well fail alike. */
export class HostError extends SystemError {}

/** The `code` of an error from the host, or "". */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** An error's message or, for a failed call to the host, the cause without Node's call and path. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error.message;
  if (SystemError.isCode(code)) return new SystemError(code).message;
  return getSystemErrorMap().get(errno)?.[1] ?? error.message;
}

/** An error's message, with a host call's in the Unix form `path: No such file or directory`. */
export function describeError(error: unknown): string {
  const hasHostPath = error instanceof Error && "errno" in error && "path" in error;
  return hasHostPath ? `${String(error.path)}: ${reasonOf(error)}` : reasonOf(error);
}

/** The same failure, with a message that starts with the name of the file that it befell. */
export function failureOf(subject: string, cause: unknown): Error {
  const isNamed = cause instanceof Error && "path" in cause;
  const message = isNamed ? describeError(cause) : `${subject}: ${describeError(cause)}`;
  return Object.assign(new Error(message, { cause }), { path: subject });
}

/** Whether the host denied the access that was asked for. */
export function isRefusal(error: unknown): boolean {
  return ["EACCES", "EPERM", "EROFS"].includes(errorCode(error));
}

/** The message of the `HostError` that an error comes down to, if it does. */
export function hostFaultBehind(error: unknown): string | undefined {
  if (error instanceof HostError) return error.message;
  return error instanceof Error ? hostFaultBehind(error.cause) : undefined;
}
