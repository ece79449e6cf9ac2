#!/bin/dash
#### a missing command is 127 and an unrunnable one 126
nosuch; echo $?; ./absent; echo $?; touch f; ./f; echo $?; mkdir d; ./d; echo $?; ''; echo $?
#### a script with no interpreter line is run by the shell
echo 'echo $0 $1 "[$x]"' >s; chmod +x s; x=1; ./s a
#### a script runs by its interpreter line
printf '#!/bin/sh -e\necho $1; false; echo no\n' >s; chmod +x s; ./s a; echo $?
#### PATH is searched in order for executable files
mkdir a b c c/p; echo 'echo a' >a/p; echo 'echo b' >b/p; chmod +x b/p; PATH=c:a:b:$PATH; p; chmod +x a/p; PATH=$PATH; p
#### an empty part of PATH is the current directory
echo 'echo here' >p; chmod +x p; PATH=:/bin p
#### a remembered program that moves is found again
mkdir a b; echo 'echo ran' >a/p; chmod +x a/p; PATH=$PWD/a:$PWD/b:$PATH; p; mv a/p b; p
#### an assignment before a program is for it alone
x=1; x=2 y=3 sh -c 'echo $x$y'; echo "$x[$y]"; sh -c 'echo "[$x]"'
#### an assignment before a command does not affect its words
x=1; x=2 echo $x
#### an assignment before a special built-in lasts
x=1 :; y=2 eval 'echo $y'; z=3 true; w=4 command :; echo "$x$y[$z$w]"
#### an assignment before a function is exported and undone
f() { sh -c 'echo $x'; x=3; }; x=1; x=2 f; echo $x
#### an assignment lasts when the command expands to nothing
x=1 $empty; echo $x
#### a read-only variable cannot be assigned
readonly r=1; for c in r=2 'r=2 true' 'export r=2' 'unset r' 'for r in 2; do :; done' ': $((r=2))'; do (eval "$c"; echo no) 2>/dev/null || echo refused; done
#### functions come before built-ins and programs
cd() { echo mine; }; ls() { echo also; }; cd; ls; command ls; unset -f ls; ls
#### a pipeline has the status of its last command
false | true; echo $?; true | false; echo $?; ! true | false; echo $?; ! true; echo $?
#### every part of a pipeline is a subshell
x=1; x=2 | x=3; echo a | read x; echo $x; exit 1 | exit 2; echo $?
#### the shell waits for every part of a pipeline
{ sleep 0.05; echo a >f; } | true; cat f
#### a writer ends when its reader does
while :; do echo y; done | head -n 1; { yes; echo $? >f; } | true; cat f
#### and and or have equal precedence
true || echo a && echo b; false && echo c || echo d; false && :; echo $?
#### newlines may follow operators
true &&

echo a |
# comment
cat
#### if takes the first true branch
if false; then echo a; elif false; then echo b; elif true; then echo c; else echo d; fi
#### compound commands that run nothing succeed
false; if false; then :; fi; echo $?; false; while false; do :; done; echo $?; false; for i in; do :; done; echo $?; false; case a in b) ;; esac; echo $?; false; case a in a) ;; esac; echo $?
#### a body sees the status before it
if false; then :; else echo $?; fi; false; case a in a) echo $?;; esac; false; for i in 1; do echo $?; done; until (exit 3); do echo $?; break; done
#### a loop has the status of its last body
i=0; while [ $i -lt 1 ]; do i=1; (exit 4); done; echo $?; for i in 1; do false; done; echo $?
#### for takes the positional parameters by default
set -- 'a b' c; for i do echo $i; done; for i; do shift; done; echo $# $i
#### for allows newlines
for i
in a b
do echo $i
done
#### case takes the first match
for x in a b cd '' '*'; do case $x in a|b) echo 1;; (c*) echo 2;; '') echo 3;; \*) echo 4;; *) echo 5; esac; done
#### case patterns are expanded only until one matches
case a in $(echo b)|$(echo a)|$(touch f)) echo hit;; $(touch g)) ;; esac; ls
#### case does not split and matches slashes and dots
x='a  b'; case $x in $x) echo 1;; esac; case .a/b in *b) echo 2;; esac; case esac in (esac) echo 3;; esac; case in in in) echo 4;; esac; case a in esac
#### break and continue count loops
for i in 1 2 3; do for j in a b; do [ $i = 1 ] && continue 2; [ $i = 3 ] && break 9; echo $i$j; done; done; echo $?
#### break works from a condition and from eval
while break; do echo no; done; for i in 1 2; do eval break; echo no; done; for i in 1 2; do if ! continue; then echo no; fi; echo no; done; echo $i
#### break does not leave a function
f() { break; echo in; }; for i in 1 2; do f; done
#### a subshell changes nothing outside
x=1; f() { echo old; }; (x=2; f() { :; }; cd /; set -f -- a; umask 077; alias a=b; exit 3); echo $? $x $# "${PWD#$HOME}"; f; umask; alias
#### a subshell does not see later changes
x=1; { sleep 0.05; echo $x; } & x=2; wait
#### a group runs in this shell
{ x=1; }; { { echo $x; } }; { (echo 2) }; if { true; } then echo 3; fi
#### a function has its own arguments
f() { echo $# $1; set -- z; }; set -- a b; f c; f; echo $@
#### return leaves a function with a status
f() { for i in 1; do while :; do return 3; done; done; }; f; echo $?; g() { false; return; }; g; echo $?; h() { (return 4; echo no); echo $?; ! return 5; }; h; echo $?
#### return leaves from a condition
f() { if return 2; then :; fi; }; f; echo $?; g() { while return 3; do :; done; }; g; echo $?; h() { return 4 || echo no; }; h; echo $?
#### a function may have any compound body
a() (echo 1); b() if true; then echo 2; fi; c() for i in 3; do echo $i; done
d ( )
{ echo 4; }; a; b; c; d
#### a function may redefine or remove itself
f() { f() { echo new; }; echo old; }; f; f; g() { unset -f g; echo still; }; g
#### defining a function succeeds
false; f() { :; }; echo $?
#### functions recurse
f() { if [ $1 -le 1 ]; then echo 1; else echo $(($1 * $(f $(($1 - 1))))); fi; }; f 20; g() { [ $1 = 0 ] || g $(($1 - 1)); }; g 900; echo $?
#### local variables have dynamic scope
g() { echo $x; x=3; }; f() { local x=2; g; echo $x; }; x=1; f; echo $x
#### a local variable disappears
f() { local a=1 b; b=2; unset a; echo "[$a]"; }; a=0; f; echo "$a${b-unset}"
#### a syntax error has status 2 and stops the script
for s in 'if' 'fi' '(' ')' '{ }' 'a &&' '| a' 'a ;; b' '"' "'" '`' '$(' '${a' 'for 1 in a; do :; done' 'a >' 'if; then :; fi' 'case a in a' ';' 'a & ;' '()' 'f()' 'echo (a)' '{ :; } x'; do sh -c "$s" 2>/dev/null; printf '%s ' $?; done
#### the lines before a syntax error run
printf 'echo a\necho b; fi\necho c\n' >s; sh s; echo $?
#### noexec checks without running
echo 'echo a' >s; sh -n s; echo $?; echo 'if' >>s; sh -n s; echo $?; set -n
echo no
#### errexit ends the shell at a failure
(set -e; echo a; (exit 3); echo no); echo $?
#### errexit ignores tested commands
set -e; if false; then :; fi; while false; do :; done; until :; do :; done; false || :; false && :; ! true; ! false; false | true; echo survived
#### errexit applies to the last of an and-or list
(set -e; true && false; echo no); (set -e; false || false; echo no); (set -e; true | false; echo no); echo done
#### errexit is off throughout a tested function or subshell
set -e; f() { false; echo in; }; f && echo a; if (false; set -e; false; echo b); then :; fi; ! { false; echo c; }; eval 'false; echo d' || :
#### errexit ignores a group that failed in a test
set -e; { false && :; }; for i in 1; do ! :; done; if :; then false && :; fi; echo survived
#### errexit sees a function or subshell that failed in a test
(set -e; f() { false && :; }; f; echo no); (set -e; (false && :); echo no); (set -e; eval '! :'; echo no); echo done
#### errexit and substitutions
(set -e; echo "a$(false; echo no)"; export y=$(false); echo b; x=$(false); echo no); echo $?
#### errexit sees a failed redirection
(set -e; true <absent; echo no) 2>/dev/null; echo done
#### errexit applies inside a pipeline and a background job
set -e; { false; echo no; } | cat; { false; echo no; } & wait; echo done
#### allexport exports what is assigned
set -a; a=1; : ${b=2} $((c=3)); for d in 4; do :; done; read e <<E
5
E
set +a; f=6; sh -c 'echo $a$b$c$d$e$f'
#### xtrace shows commands after expansion
{ x=a; set -x; echo $x b 2>/dev/null; y=1; PS4='$x> '; : c; set +x; } 2>&1 | grep -v PS4
#### verbose shows input as it is read
printf 'echo a # c\nif :\nthen :; fi\n' >s; sh -v s 2>&1
#### a missing script is an error
sh absent 2>/dev/null || echo refused
#### arguments follow -s
echo 'echo $1 $#' | sh -s a b; echo 'echo $1' | sh -s -- -x; sh -ec 'false; echo no'; sh -c -- 'echo c'; sh -o nounset -c 'echo $u' 2>/dev/null || echo refused
#### an empty script succeeds
sh -c ''; echo $?; : >s; sh s; echo $?; sh </dev/null; echo $?
#### an alias may supply the do of a for loop
alias show='do echo $x'
for x in 1; show; done; set 2; for x
show; done
