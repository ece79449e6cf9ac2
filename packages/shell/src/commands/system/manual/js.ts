import { programExample, type Page } from "./page.js";

/** `js` itself comes from another package, and leads to the pages of the calls. */
export const js: Page = {
  name: "js",
  aliases: ["getpid", "errno"],
  summary: "run a JavaScript program that makes these calls",
  signatures: ["js [FILE | -e CODE | -] [ARGUMENT]..."],
  description: `An executable file that starts with #!/bin/js runs by its own name. The system calls
and their constants are its globals, and so are these:

  argv                      its path, then its arguments
  errno                     0, or the last failure, such as "ENOENT"
  getpid()                  its own pid
  printf, dprintf, sprintf  as in C; %s takes a string or bytes
  console.log, .error       show any values
  encodeText, decodeText    from a string to UTF-8, and back

An uncaught error prints its file and line, and the status is 1. There are whole programs in
/usr/share/examples.`,
  example: programExample(
    `
printf("%s has %d argument\\n", argv[0], argv.length);`,
    `
./demo has 1 argument`,
  ),
};
