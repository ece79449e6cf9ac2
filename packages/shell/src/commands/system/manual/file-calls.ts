import { programExample, type Page } from "./page.js";

export const fileCalls: readonly Page[] = [
  {
    name: "f_open",
    summary: "open or create a file",
    signatures: ["f_open(name, mode, user?)"],
    description: `Returns the lowest free descriptor from 2 up, or -1. Each descriptor has an
offset of its own, and all descriptors on a file see the same contents. The mode is one of:

  F_WRITE (0)   read and write; create the file, or empty it
  F_READ (1)    read only
  F_APPEND (2)  read, and write at the end; create the file if need be

The file's permissions are checked for user, who also owns a new file. That is the caller by
default, and only root may name anyone else.`,
    errors: {
      ENOENT: "the mode is F_READ and there is no such file, or a directory on the way is missing",
      EINVAL: "there is no such mode or user",
      EACCES: "the permissions do not allow it",
      EPERM: "user is not the caller, and the caller is not root",
      EISDIR: "name is a directory",
      EMFILE: "the caller has as many descriptors as it may",
    },
    example: programExample(
      `
printf("%d\\n", f_open("notes", F_READ));
printf("%d\\n", f_open("notes", F_WRITE));
printf("%d\\n", f_open("notes", F_READ));`,
      `
-1
3
4`,
    ),
  },
  {
    name: "f_read",
    summary: "read bytes from a descriptor",
    signatures: ["f_read(fd, buffer, count)"],
    description: `Reads up to count bytes into buffer, a Uint8Array, and moves the offset past them.
It blocks until a pipe or a terminal has something. Returns how many were read: 0 at the end of the
file or if a signal handler interrupted it, and -1 on an error.`,
    errors: {
      EBADF: "fd is not open for reading",
      EINVAL: "count is negative, or more than buffer holds",
    },
    example: programExample(
      `
const fd = f_open("demo", F_READ); // this very program
const buffer = new Uint8Array(16);
const count = f_read(fd, buffer, 9);
printf("%d bytes: %s\\n", count, buffer);`,
      `
9 bytes: #!/bin/js`,
    ),
  },
  {
    name: "f_write",
    summary: "write bytes to a descriptor",
    signatures: ["f_write(fd, data, count?)"],
    description: `Writes the first count bytes of data, a string or a Uint8Array, and moves the
offset past them. By default it writes all. Returns how many were written, which is fewer if the
disk or the owner's quota has room for only a part, and -1 if it has room for none.`,
    errors: {
      EBADF: "fd is not open for writing",
      EINVAL: "count is negative, or more than data holds",
      ENOSPC: "the disk is full",
      EDQUOT: "the file's owner has reached their quota",
    },
    example: programExample(
      `
const count = f_write(STDOUT_FILENO, "Hello world!", 5);
printf(" is %d bytes\\n", count);`,
      `
Hello is 5 bytes`,
    ),
  },
  {
    name: "f_close",
    summary: "close a descriptor",
    signatures: ["f_close(fd)"],
    description: `Frees the descriptor for the next f_open. Other descriptors on the same file stay
open. Returns 0 or -1.`,
    errors: { EBADF: "fd is not open, or is 0 or 1" },
    example: programExample(
      `
const fd = f_open("notes", F_WRITE);
printf("%d\\n", f_close(fd));
printf("%d\\n", f_close(fd));`,
      `
0
-1`,
    ),
  },
  {
    name: "f_unlink",
    summary: "remove a file",
    signatures: ["f_unlink(name)"],
    description: `Takes the name out of its directory, and closes the caller's descriptors on the
file. Other processes keep theirs, and its blocks are freed when the last one is closed. Returns 0
or -1.`,
    errors: {
      ENOENT: "there is no such file",
      EISDIR: "name is a directory, as . and .. are",
      EACCES: "the caller may not write to the directory",
      EPERM: "the directory is sticky, like /tmp, and the file is another user's",
    },
    example: programExample(
      `
f_open("notes", F_WRITE);
printf("%d\\n", f_unlink("notes"));
printf("%d\\n", f_open("notes", F_READ));`,
      `
0
-1`,
    ),
  },
  {
    name: "f_lseek",
    summary: "move a descriptor's offset",
    signatures: ["f_lseek(fd, offset, whence)"],
    description: `Sets the offset to this many bytes from the start of the file (SEEK_SET, 0), from
where it is (SEEK_CUR, 1) or from the end (SEEK_END, 2). Returns the new offset, counted from the
start, or -1. It may lie past the end: the file grows only when something is written there, and the
gap then reads as zeros.`,
    errors: {
      EBADF: "fd is not open",
      EINVAL: "there is no such whence, or the offset would be negative",
      ESPIPE: "fd is 0 or 1, a pipe or a terminal",
    },
    example: programExample(
      `
const fd = f_open("greeting", F_WRITE);
f_write(fd, "Hello World!");
const buffer = new Uint8Array(12);
f_lseek(fd, -6, SEEK_END);
f_read(fd, buffer, 6);
printf("%s\\n", buffer);`,
      `
World!`,
    ),
  },
];
