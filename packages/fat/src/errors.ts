const descriptions = {
  E2BIG: "Argument list too long",
  EACCES: "Permission denied",
  EAGAIN: "Resource temporarily unavailable",
  EBADF: "Bad file descriptor",
  EBUSY: "Device or resource busy",
  ECHILD: "No child processes",
  EDQUOT: "Disk quota exceeded",
  EEXIST: "File exists",
  EFBIG: "File too large",
  EINPROGRESS: "Operation now in progress",
  EINTR: "Interrupted system call",
  EINVAL: "Invalid argument",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  EMFILE: "Too many open files",
  ENAMETOOLONG: "File name too long",
  ENOENT: "No such file or directory",
  ENOEXEC: "Exec format error",
  ENOMEM: "Cannot allocate memory",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
  ENOTEMPTY: "Directory not empty",
  ENOTTY: "Inappropriate ioctl for device",
  ENXIO: "No such device or address",
  EPERM: "Operation not permitted",
  EPIPE: "Broken pipe",
  EROFS: "Read-only file system",
  ESPIPE: "Illegal seek",
  ESRCH: "No such process",
  EXDEV: "Invalid cross-device link",
} as const;

/** A POSIX error name. */
export type ErrorCode = keyof typeof descriptions;

/** The one error that disk operations and system calls throw. */
export class SystemError extends Error {
  readonly code: ErrorCode;

  /** The message is the usual Unix text for `code`, then `detail` in brackets if there is one. */
  constructor(code: ErrorCode, detail?: string) {
    // These are everyday results (`test -f missing`), and a stack trace costs more than the call.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(detail ? `${descriptions[code]} (${detail})` : descriptions[code]);
    Error.stackTraceLimit = stackTraceLimit;
    this.name = "SystemError";
    this.code = code;
  }

  /** Whether `code` is one of the names that a SystemError can carry. */
  static isCode(code: unknown): code is ErrorCode {
    return typeof code === "string" && Object.hasOwn(descriptions, code);
  }
}
