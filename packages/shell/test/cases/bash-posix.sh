#!/bin/bash
#### lengths and wildcards count characters
x='añ雪🙂'; echo ${#x} ${x#??} ${x%?}; case $x in ????) echo four;; esac; case É in [[:upper:]]) echo upper;; esac
#### IFS may hold wide characters
IFS='🙂é'; x='a🙂béc'; set -- $x; echo $# "$*"; read a b <<<"$x"; echo "$a" "$b"
#### LINENO counts lines
echo $LINENO

echo "a
b" $((LINENO > 2))
f() {
  echo $LINENO
}
f
#### a subshell lists its parent's traps until it sets one
set -o posix; trap 'echo a' USR1; echo "$(trap)"; (trap : USR2; trap)
#### a background job may trap interrupts
(trap 'echo got' INT; kill -INT $BASHPID; :) & wait
#### errexit sees a failed redirection on a group
(set -e; { :; } <absent; echo no) 2>/dev/null; echo $?
#### errors that POSIX only calls non-zero have status 1
cd absent; echo $?; cat <absent; echo $?; (: ${u?}); echo $?; (readonly r; r=1); echo $?; (: $((1/0))); echo $?; type nosuch; echo $?
#### dot and dot-dot are never matched
touch .a; echo .*
#### collating symbols and equivalence classes
case a in [[.a.]]) echo 1;; esac; case a in [[=a=]]) echo 2;; esac; case - in [[.-.]]) echo 3;; esac; case b in [^a]) echo 4;; esac
#### a backslash from a variable escapes in a glob
touch ab 'a*'; p='a\**' q='a\b'; echo $p $q
#### a missing file is older than any
touch f; [ f -nt absent ] && [ absent -ot f ] && echo yes
#### cd checks the names that dot-dot cancels
touch f; cd absent/.. || echo one; cd f/.. || echo two
#### descriptors above nine can be redirected
exec 10>f; { echo a >&10; echo b >&11; echo c; } 11>g >h; echo d; cat f g h
#### a descriptor can be moved
exec 3>f; exec 4>&3-; echo a >&4; echo b >&3 || cat f
#### read keeps an escaped blank inside the last field
printf '%s\n' 'a b\ c\:' | { IFS=' :' read x y; echo "[$y]"; }
#### getopts leaves OPTIND on a group until it is finished
while getopts abc o -ab -c; do echo $o $OPTIND ${OPTARG-unset}; done
#### nounset applies in arithmetic
set -u; (echo $((u))) || echo refused
#### kill takes job specs in a script
sleep 5 & sleep 6 & sleep 7 & kill %1; wait %1; echo $?; kill -9 %?6; wait %2; echo $?; kill -s HUP %sleep; wait %%; echo $?
#### jobs lists pids in a substitution
sleep 5 & [ "$(jobs -p)" = $! ] && jobs | wc -l; kill $(jobs -p)
#### monitor gives each job a process group
set -m; sleep 5 | sleep 5 & kill -- -$(jobs -p); wait %1; echo $?
#### a job stops and goes on under monitor
set -m; sh -c 'kill -STOP $$; echo resumed; exit 3' & sleep 0.1; jobs | grep -c Stopped; fg >/dev/null; echo $?
#### a double negation is allowed
! ! (exit 3); echo $?
#### an alias may supply a closing word
shopt -s expand_aliases; alias t=then f=fi d=done
if true; t echo a; f; for i in b; do echo $i; d
#### a substitution may start with a subshell and no blank
echo $((echo a); (echo b)); ((echo c) | cat)
#### a here-document's body may follow the substitution that names it
cat <<A; echo $(
echo inner)
body
A
#### dot takes arguments
echo 'echo $# $1' >s; set -- a; . ./s b c; echo $1; source s d
#### break in a subshell leaves only its loops
for x in a b; do (for y in c d; do break 2; done; echo $x); done
#### a colon is never an option
getopts :a: o -:; echo "$o $OPTARG"
#### a substitution does not wait for a redirected background function
f() { sleep 1; touch f; }; x=$(f >/dev/null 2>&1 & echo $!); ls; kill $x; echo $?
#### return outside a function fails
return 2>/dev/null || echo refused
#### tilde plus and minus are directories
cd /tmp; cd /; echo ~+ ~-/a
#### jobs names the signal that stopped a job
set -m -o posix; sleep 5 & kill -STOP %1; sleep 0.2; jobs | grep -c 'Stopped *(SIGSTOP)'; kill -9 %1
