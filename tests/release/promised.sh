# The words that commands read for themselves, and so are in no declaration and not in promised.txt.
# PennOS runs this script, and nothing may appear on standard error.

# each 'COMMAND that uses $word' WORD...
each() {
  local use=$1 word
  shift
  for word; do (eval "$use") </dev/null >/dev/null; done
}

echo text >file

each 'find $word file' -H -L -P
each 'find file $word' -print -print0 -ls -prune -quit -true -false -empty -nouser -nogroup \
  -readable -writable -executable -depth -d -xdev -mount -follow -daystart -noleaf -nowarn
each 'find file $word 1' -maxdepth -mindepth -size -perm -uid -gid -inum -links \
  -atime -ctime -mtime -amin -cmin -mmin
each 'find file $word file' -name -iname -path -ipath -wholename -iwholename -lname -ilname \
  -regex -iregex -samefile -newer -anewer -cnewer -printf
each 'find file $word 2012-11-01' -newerat -newerct -newermt
each 'find file $word root' -user -group
each 'find file $word f' -type -xtype
each 'find file $word found' -fprint -fprint0 -fls
each 'find file -false $word true {} \;' -exec -execdir -ok -okdir
each 'find file -true $word -true' -a -and -o -or -not ! ,
each 'find file -regextype $word' emacs posix-basic posix-extended
find file -fprintf found %p -delete

each 'set -$word; set +$word' a B C e E f n u
each 'set -o $word' allexport braceexpand emacs errexit errtrace ignoreeof monitor noclobber \
  noexec noglob nounset pipefail verbose vi xtrace
each 'set +$word' m v x
each 'shopt -s $word' dotglob expand_aliases failglob globstar inherit_errexit nullglob
each 'sh $word' -s -l -e '-o pipefail' '-c :' --login --posix --norc --noprofile

each 'test $word 1' -c -d -e -f -g -G -h -k -L -n -O -p -r -s -t -u -v -w -x -z
each 'test 1 $word 1' = == != '<' '>' -eq -ne -lt -le -gt -ge -nt -ot -ef -a -o
each 'expr 1 "$word" 1' '|' '&' '<' '<=' = != '>=' '>' + - '*' / % :
each 'expr $word' 'match a a' 'substr a 1 1' 'index a a' 'length a'
each 'printf $word' '-v name text'

# An option that echo lacks is printed.
each 'echo $word | grep . >&2' -n -e -E

each 'kill $word $$' -0 '-s CONT' '-n 18' -18 -CONT -cont -SIGCONT -S_SIGCONT
each 'kill -l $word' '' 143 HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM \
  STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS
each 'trap : $word' EXIT ERR
each 'ps $word' aux
each 'ps -o $word' pid ppid pgid sid uid user gid group tty pri ni stat state time etime pcpu vsz \
  comm args
each '$word' 'head -1' 'tail -1' 'tail +1' 'fold -9' 'grep -1 x' 'nice 1 true' 'nice -1 true'

each 'ls /dev/$word' fd full null random stderr stdin stdout tty urandom zero
each 'ls /proc/self/$word' cmdline fd status

each 'js $word' --help --version

# The globals of a #!/bin/js program.
js -e '[
  f_open, f_read, f_write, f_close, f_unlink, f_lseek, F_READ, F_WRITE, F_APPEND,
  SEEK_SET, SEEK_CUR, SEEK_END, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO,
  p_spawn, p_wait, p_exit, p_nice, p_info, p_sleep, getpid,
  W_WIFEXITED, W_WIFSTOPPED, W_WIFCONTINUED, W_WIFSIGNALED, W_WNOHANG,
  RUNNING, BLOCKED, STOPPED, TERMINATED, SIG_TERMINATED, ORPHANED,
  HIGH_PRIORITY, MID_PRIORITY, LOW_PRIORITY,
  p_kill, p_signal, p_sigmask, p_alarm, SIG_DFL, SIG_IGN, SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK,
  S_SIGALRM, S_SIGCHLD, S_SIGCONT, S_SIGHUP, S_SIGINT, S_SIGKILL, S_SIGPIPE, S_SIGQUIT,
  S_SIGSTOP, S_SIGTERM, S_SIGTSTP, S_SIGTTIN, S_SIGUSR1, S_SIGUSR2,
  argv, errno, printf, dprintf, sprintf, encodeText, decodeText,
  console.log.name, console.info.name, console.debug.name, console.warn.name, console.error.name,
]'

echo all tried
