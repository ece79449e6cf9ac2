/* The manual's constants, with the manual's values where it gives them. */

export const S_SIGSTOP = 0;
export const S_SIGCONT = 1;
export const S_SIGTERM = 2;
export const S_SIGCHLD = 3;
export const S_SIGALRM = 4;
export const S_SIGINT = 5;
export const S_SIGQUIT = 6;
export const S_SIGKILL = 7;
export const S_SIGHUP = 8;
export const S_SIGPIPE = 9;
export const S_SIGTSTP = 10;
export const S_SIGTTIN = 11;
export const S_SIGUSR1 = 12;
export const S_SIGUSR2 = 13;

/** For `p_signal`: the default action, and ignoring. */
export const SIG_DFL = 0;
export const SIG_IGN = 1;

/** For `p_sigmask`. */
export const SIG_BLOCK = 0;
export const SIG_UNBLOCK = 1;
export const SIG_SETMASK = 2;

/** The states that `p_wait` and `p_info` report. */
export const RUNNING = 0;
export const BLOCKED = 1;
export const STOPPED = 2;
export const TERMINATED = 3;
export const SIG_TERMINATED = 4;
export const ORPHANED = 5;

export const W_WNOHANG = 1;

export const HIGH_PRIORITY = -1;
export const MID_PRIORITY = 0;
export const LOW_PRIORITY = 1;

export const F_WRITE = 0;
export const F_READ = 1;
export const F_APPEND = 2;

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

export const STDIN_FILENO = 0;
export const STDOUT_FILENO = 1;
export const STDERR_FILENO = 2;
