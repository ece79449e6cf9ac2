import { SystemError } from "../errors.js";

/** The host failed to read or write an image's file. Each later attempt may well fail alike. */
export class HostError extends SystemError {}

/** The `code` of an error from the host, or "". */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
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
