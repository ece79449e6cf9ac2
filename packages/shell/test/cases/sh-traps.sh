#!/bin/dash
#### the exit trap runs last and keeps the status
trap 'echo bye $?; false' EXIT; echo hi; exit 3
#### the exit trap may change the status
(trap 'exit 5' 0; true); echo $?; (trap 'true; exit' EXIT; exit 6); echo $?
#### the exit trap runs after an error
(trap 'echo one' EXIT; set -e; false); (trap 'echo two' EXIT; : ${u?}) 2>/dev/null; sh -c 'trap "echo three" EXIT
fi' 2>/dev/null; echo $?
#### the exit trap runs after a final program
sh -c 'trap "echo after" EXIT; cat /dev/null'; echo $(trap 'echo too' EXIT; cat /dev/null)
#### a subshell does not run its parent's exit trap
trap 'echo once' EXIT; (:); : $(:); : | :; : & wait
#### the exit trap is outside the last command's redirections
(trap 'echo seen' EXIT; { :; } >/dev/null); (trap 'echo too' EXIT; echo a >/dev/null)
#### the exit trap is outside the redirections that it was set under
({ trap 'echo seen' EXIT; } >/dev/null)
#### a trap runs between commands and keeps the status
trap 'echo caught; false' USR1; kill -USR1 $$; echo $?
#### a trap waits for the foreground command
trap 'echo trap' USR1; sh -c 'kill -USR1 $PPID; sleep 0.05; echo child'; echo next
#### a trap's action is expanded when it runs
trap 'echo $x' USR1; x=late; kill -s USR1 $$
#### a trap ends a busy loop
trap 'stop=1' TERM; (sleep 0.02; kill $$) & until [ "$stop" ]; do :; done; echo stopped
#### a trap may exit or return
sh -c 'trap "exit 7" INT; kill -INT $$; echo no'; echo $?; f() { trap 'return 4' USR1; kill -USR1 $$; echo no; }; f; echo $?
#### a trap interrupts wait
trap 'echo trap' USR1; sleep 5 & p=$!; (sleep 0.05; kill -USR1 $$) & wait $p; echo $?; kill $p
#### traps are listed so that they can be read back
trap 'echo "a b"' INT; trap '' 15; trap : EXIT; trap >f; cat f; trap - INT TERM; trap 0; trap; . ./f; trap
#### a number first resets every condition
trap 'echo no' 1 2 3; trap 1 2; trap
#### a subshell resets caught signals and keeps ignored ones
trap 'echo no' TERM; trap '' USR1; (sh -c 'kill -USR1 $PPID'; echo alive; sh -c 'kill $PPID'; echo no) 2>/dev/null; echo $?
#### a signal ignored on entry cannot be trapped
trap '' USR1; sh -c 'trap "echo no" USR1; kill -USR1 $$; trap - USR1; kill -USR1 $$; echo alive'
#### an unknown signal is an error that the script survives
trap : NOSUCH 2>/dev/null; echo $?
#### a signal gives a status above 128
for s in HUP KILL TERM; do sh -c "kill -s $s \$\$"; echo $?; done 2>/dev/null; kill -l 143; kill -l 9
#### an ignored broken pipe is a write error
(trap '' PIPE; while echo y; do :; done 2>/dev/null; echo ended >f) | true; cat f
#### wait gives a job's status
(exit 3) & a=$!; (exit 4) & wait $a; echo $?; wait $!; echo $?; false & wait; echo $?; wait 99999; echo $?
#### wait remembers a job that ended long before
(exit 5) & p=$!; sleep 0.05; cat /dev/null; wait $p; echo $?
#### a job can be waited for twice
(exit 3) & wait $!; wait $!; echo $?
#### a subshell cannot wait for its parent's job
sleep 1 & (wait $!; echo $?; wait); kill $!
#### a background command succeeds at once
false; false & echo $?
#### the last background pid is the end of the pipeline
true | sh -c 'echo $$ >f' & wait; [ "$(cat f)" = $! ] && echo same
#### a background subshell gets the signals sent to its pid
(trap 'echo got; exit' TERM; : >ready; while :; do sleep 0.01; done) & until [ -e ready ]; do sleep 0.01; done; kill $!; wait
#### a background job reads nothing unless redirected
echo a >f; { cat & wait; cat <f & wait; } <f
#### a background job ignores interrupts
sh -c 'kill -INT $$; kill -QUIT $$; echo alive' & wait
#### a killed job reports its signal
sleep 5 & kill $!; wait $! 2>/dev/null; echo $?; kill -0 $! 2>/dev/null || echo gone
#### a finished job is not left as a zombie
sleep 0.02 & while kill -0 $! 2>/dev/null; do sleep 0.01; done; echo gone
#### wait takes job specs
(exit 1) & (sleep 0.02; exit 2) & wait %1; echo $?; wait %2; echo $?
#### a stopped job goes on when continued
sh -c 'kill -STOP $$; echo resumed' & sleep 0.1; echo first; kill -CONT $!; wait
#### exit in a function that a trap calls has the status from before the trap
trap 'f() { false; exit; }; f' EXIT; true
#### the exit trap sees the locals of the function that exits
x=outer; trap 'echo $x' EXIT
f() { local x=inner; g; }; g() { exit 3; }
(trap 'echo $x' EXIT; set -e; g() { false; }; f); f
#### signals that come together are taken in order of their numbers
trap 'echo 1' USR1; trap 'echo 2' USR2; (kill -USR2 $$; kill -USR1 $$); echo end
#### a condition's number may have leading zeros
trap 'echo a' 00; trap : 02; trap
#### a signal is heard while its own action runs
n=0; trap 'n=$((n+1)); echo in $n; [ $n -lt 3 ] && kill -USR1 $$; echo out $n' USR1
kill -USR1 $$; echo end
