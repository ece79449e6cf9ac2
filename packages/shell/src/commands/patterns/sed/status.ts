/* The exit statuses of GNU's sed. */

export const BAD_SCRIPT = 1;
/** An input file could not be read, and the others were edited. */
export const BAD_INPUT = 2;
/** It could not go on. */
export const FATAL = 4;
