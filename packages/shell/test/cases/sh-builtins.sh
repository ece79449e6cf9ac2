#!/bin/dash
#### eval joins its arguments
eval 'x=1;' echo '$x' "a   b"; false; eval; echo $?; false; eval 'echo $?'; false; eval '# c'; echo $?; eval '(exit 3)'; echo $?
#### a syntax error in eval ends the shell
(eval 'if'; echo no) 2>/dev/null; echo $?; command eval 'if' 2>/dev/null; echo $?
#### an error in a special built-in ends the shell
for c in 'shift 5' 'set -o nosuch' 'export 1a=b' '. ./absent' 'unset 1a' 'break 0' 'readonly a-b' 'exit x'; do (eval "$c"; echo no) 2>/dev/null || echo ended; done
#### command keeps a special built-in from ending the shell
for c in 'shift 5' 'set -o nosuch' 'export 1a=b' '. ./absent'; do command $c 2>/dev/null || echo failed; done
#### dot runs a file in this shell
echo 'x=$1; return 3; x=no' >s; set -- a; . ./s; echo $? $x; : >e; false; . ./e; echo $?
#### dot searches PATH for a readable file
mkdir d; echo 'echo found' >d/s; PATH=$PWD/d:$PATH; . s
#### return in a sourced file leaves only the file
echo 'return 2' >s; f() { . ./s; echo $?; }; f
#### exec replaces the shell
(trap 'echo no' EXIT; x=1 exec sh -c 'echo $x'; echo no); (exec nosuch; echo no) 2>/dev/null; echo $?; sh -c 'echo $$; exec sh -c "echo \$\$"' | uniq | wc -l
#### exit takes the last status by default
(false; exit); echo $?; (exit 256); echo $?; (exit 257); echo $?; f() { exit 4; }; (f; echo no); echo $?
#### export marks a variable before it is set
export x; sh -c 'echo ${x-unset}'; x=1; sh -c 'echo $x'; unset x; x=2; sh -c 'echo ${x-unset}'
#### export and readonly list what can be read back
export a="it's" b; readonly c='x y' d; export -p | grep -E '^export (a|b)\b' >f; unset a; . ./f; echo "$a"; grep -c . f; readonly -p
#### set lists variables that can be read back
zz="a 'b'  c"; saved=$(set | grep '^zz='); unset zz; eval "$saved"; echo "$zz"
#### set saves and restores options
set -f; saved=$(set +o); set +f -u; eval "$saved"; case $- in *u*) ;; *f*) echo restored;; esac
#### set changes the arguments only when given some
set a b; set -f; echo $#; set -- -x; echo $1; set - c d; echo $@; set -; echo $#; set --; echo $#; set -u e; echo $1
#### shift drops arguments
set a b c d; shift; echo $@; shift 0; shift 2; echo $@; shift; echo $#
#### unset tells variables from functions
f() { echo fn; }; f=1; unset f; f; f=2; unset -f f; echo $f; unset -v f nosuch; echo $? "[$f]"
#### times prints two lines
times | grep -c '^[0-9]*m[0-9.]*s [0-9]*m[0-9.]*s$'
#### cd sets PWD and OLDPWD
mkdir d; cd d; echo ${PWD#$HOME} "[${OLDPWD#$HOME}]"; cd - >../f; [ "$(cat f)" = "$HOME" ] && echo back; cd /; cd; [ "$PWD" = "$HOME" ] && echo home
#### cd follows the path it came by
mkdir -p a/b; ln -s a/b l; cd l; echo ${PWD#$HOME}; p=$(pwd -P); echo ${p#$HOME}; p=$(sh -c pwd); echo ${p#$HOME}; cd ..; echo "[${PWD#$HOME}]"; cd -P l/..; echo ${PWD#$HOME}
#### cd searches CDPATH
mkdir -p p/d e; CDPATH=:$HOME/p; cd e; cd d | sed "s|$HOME||"; cd ./d 2>/dev/null || echo refused
#### a failed cd changes nothing
touch f; mkdir shut; chmod 0 shut; for d in absent f shut; do cd $d 2>/dev/null || echo "refused${PWD#$HOME}"; done
#### pwd ignores a false PWD
PWD=/etc; [ "$(pwd)" = "$HOME" ] && [ "$(PWD=/etc sh -c 'echo $PWD')" = "$HOME" ] && echo true
#### command -v says what would run
f() { :; }; alias a='b c'; command -v f; command -v cd; command -v :; command -v if; command -v a; command -v cat; command -v nosuch || echo none
#### type describes names
f() { :; }; type f cd export while cat; type nosuch >/dev/null 2>&1 || echo none
#### command -p ignores PATH
PATH=/nowhere; echo a | command -p cat
#### hash remembers and forgets programs
hash -r; cat </dev/null; hash; hash -r; hash; hash nosuch 2>/dev/null || echo none
#### getopts reads grouped options and values
set -- -ab -cone -c two -- -x rest; while getopts abc: o; do echo "$o ${OPTARG:-none}"; done; shift $((OPTIND-1)); echo "$o $@"
#### getopts stops at an operand
getopts a o x -a; echo $? $OPTIND; OPTIND=1; getopts a o - -a; echo $? $OPTIND
#### getopts reports faults quietly after a colon
while getopts :a: o -x -a; do echo "$o $OPTARG"; done
#### getopts reports faults with a question mark
while getopts a: o -x -a 2>/dev/null; do echo "$o ${OPTARG-unset}"; done
#### getopts starts again when OPTIND is reset
getopts ab o -ab; OPTIND=1; getopts ab o -ab; echo $o; getopts ab o -ab; echo $o
#### read gives the rest to the last name
echo '  a  b  c  d  ' | { read x y; echo "[$x][$y]"; }; echo a | { y=old; read x y; echo "[$x][$y]"; }
#### read with other separators
for l in a:b:c a:b: a:b:: :a a::b 'a : b : ' ' a '; do echo "$l" | { IFS=': ' read x y; echo "[$x][$y]"; }; done
#### read with an empty IFS keeps blanks
echo '  a  ' | { IFS= read -r x; echo "[$x]"; }
#### read handles backslashes unless raw
printf 'a\\ b c\\\\d\\\ne\n' >f; read x y <f; printf '[%s]' "$x" "$y"; read -r x y <f; printf '[%s]' "$x" "$y"
#### read fails at the end but still assigns
printf 'a b' | { read x y; echo $? $x $y; read x; echo $? "[$x]"; }
#### read takes one line and no more
printf '1\n2\n3\n' >f; { read x; cat; } <f; cat f | { read x; read y; cat; }
#### read into a read-only variable fails
readonly r; echo a | { read r 2>/dev/null || echo refused; }
#### umask in octal and in letters
umask 027; umask; umask -S; umask g+w,o=r; umask; umask a-x; umask; touch f; ls -l f | cut -c1-10; umask 9 2>/dev/null || echo refused
#### ulimit -f ends a writer at the limit
(ulimit -f 2; ulimit; seq 1000 >f; echo $?; seq 1000 | wc -c) 2>/dev/null; wc -c <f
#### with SIGXFSZ ignored, a write past ulimit -f fails
(trap '' XFSZ; ulimit -f 1; seq 1000 >>f; echo $?; truncate -s 513 g; echo $?) 2>/dev/null; wc -c <f
#### a soft limit rises only as far as the hard one
ulimit -f 8; ulimit -S -f 4; ulimit -f; ulimit -H -f; ulimit -S -f 8; ulimit -f
ulimit -S -f 9 2>/dev/null || echo refused; ulimit -H -f 2 2>/dev/null || echo refused
#### ulimit lowers the limit on descriptors
ulimit -n 20; ulimit -n; sh -c 'ulimit -n'; ulimit -f
#### test decides by the number of arguments
t() { test "$@"; printf '%s' $?; }; t; t ''; t -n; t !; t ! ''; t -z ''; t -n ''; t = = =; t ! = !; t '(' x ')'; t ! -z x; t ! a = b; t '(' -z x ')'; t a -a ''; t '' -o a
#### test combines expressions
t() { [ "$@" ]; printf '%s' $?; }; t a = a -a b = c; t a = b -o b = b; t a -o '' -a ''; t '(' a -o '' ')' -a ''; t ! a = b -a -n x; t -d / -a ! -f /
#### test compares integers and text
t() { [ "$@" ]; printf '%s' $?; }; t 2 -lt 10; t -1 -ge 0; t 010 -eq 10; t ' 1 ' -ne 1; t 3 -le 3; t 3 -gt 3; t 9007199254740993 -gt 9007199254740992; t 2 '<' 10; t b '>' a
#### test fails with 2 on nonsense
t() { [ "$@" ] 2>/dev/null; printf '%s' $?; }; t a -eq 1; t '' -lt 1; t a b; t a b c; t 1 -eq; t 99999999999999999999 -gt 1; [ a 2>/dev/null; echo $?
#### test looks at files
touch e; echo a >f; mkdir d; ln -s f l; ln -s no n; chmod 500 f; for o in e f d h s r w x c; do printf '%s ' $o; for p in e f d l n absent /dev/null; do [ -$o $p ]; printf $?; done; echo; done
#### test compares files
touch -d 2020-01-01 a; touch -d 2021-01-01 b; ln -s a l; t() { [ "$@" ]; printf $?; }; t a -nt b; t b -nt a; t a -ot b; t a -ef l; t a -ef b; t -t 0; echo | t -p /dev/stdin
#### printf reuses its format
printf '%s-%s\n' a b c; printf 'x\n' unused; printf '%d|%s|%b|\n'; printf -- '-%%\n'
#### printf pads text
printf '[%5s][%-5s][%.2s][%5.1s][%*s][%-*s][%.*s][%c][%3c]' a b cde fg 3 h 3 i 1 jk lm n; printf '[%*s]' -3 a
#### printf formats integers
printf '[%d][%+d][% d][%05d][%-5d][%.3d][%5.3d][%.0d][%i]' 1 2 3 -4 5 6 -7 0 010; printf '[%o][%#o][%x][%#X][%#x][%u][%x][%#06x]' 8 8 255 255 0 -1 -1 10
#### printf reads character codes and large numbers
printf '%d ' "'A" '"b' 0x10 +5 9223372036854775807 -9223372036854775808 ''
#### printf goes on after a bad number
printf '%d ' 1x y 3 2>/dev/null; echo $?
#### printf formats floats
printf '[%f][%.2f][%.0f][%.0f][%8.3f][%+.1f][%08.2f][%#.0f][%.20f]' 1 2.675 0.5 1.5 3.14159 0.25 -1.5 2 0.1; printf '[%e][%.2E][%.0e][%e]' 12345.678 0.00099999 25 0
#### printf chooses the shorter float form
printf '[%g]' 0 1 100000 1000000 0.0001 0.00001 1.5 999999.5 123456789 inf; printf '[%#g][%.3G][%.0g]' 1 1e-10 15
#### printf expands escapes
printf 'a\tb\\\101\0\18\n' | od -An -c; printf '%b|' 'a\nb' '\0101\101' '\q'; printf '%b%s' 'x\cy' z; printf '%5b|' 'a\t'
#### the utilities are programs too
env echo a; env printf '%s\n' b; env test a = a && env [ a ] && env true && ! env false && [ "$(env pwd)" = "$HOME" ] && env kill -0 $$ && echo all
#### a dot script may leave its caller's loop
echo break >f; for i in 1 2; do . ./f; echo $i; done; echo end
#### a substitution ends at a break for the loop around it
for i in 1 2; do echo $(continue; echo in) $i; done
#### a function cannot be named for a special built-in
exit() { :; }; echo no
#### a script may turn on vi mode
set -o vi; set -o | grep -c '^vi  *on'
#### with PATH unset no program is found
unset PATH; ls; echo $?
#### an empty directory in PATH adds nothing to the name
echo 'echo $0' >f; chmod +x f; PATH= f
#### cd exports OLDPWD
cd /tmp; cd /; sh -c 'echo $OLDPWD'
#### local dash restores the options
f() { local - x=1; set -f; }; f; case $- in *f*) echo kept;; *) echo restored;; esac; echo "[$x]"
#### a write error in a special built-in does not end the script
export -p >&-; echo $?; times >&-; echo alive
#### exit with two operands fails
exit 1 2
#### an interactive shell reads the ENV file, and a script does not
echo 'echo read' >e; export ENV='$PWD/e'; sh -c 'echo script'; echo 'echo typed' | sh -i +m
#### printf writes floats in hexadecimal
printf '%a %A %.1a %.0a %#.0a %.15a %012a %a %a\n' 1 255.5 1.03125 1.5 2 0.1 -3 0 1e-300
#### printf reads floats in hexadecimal
printf '%g ' 0x1p2 -0x1.8p-1 0X.8 0x10 0x0p9999 "$(printf %a 0.1)"
#### eval of the same text sees each turn's variables, functions and aliases
for n in 1 2 3 4; do
  eval "f() { echo f$n; }"; eval 'f; echo $n; greet' 2>/dev/null
  case $n in 2) alias greet='echo hello';; 3) unalias greet;; esac
done
#### eval of the same text may jump, fail, or have several lines
for n in 1 2 3 4; do eval '[ $n = 3 ] && continue'; eval 'echo a
echo b'; done
for n in 1 2 ''; do eval ': ${n:?}'; echo $n; done | cat
#### shift leaves the arguments of callers and subshells alone
f() { shift; echo "$# $1"; }
set -- a b c d; shift; f "$@"; (shift; echo "$@"); for x; do shift; echo $x $#; done; echo "[$*]"
#### getopts tells an error from the end of the options
readonly option; getopts a option -a; echo $?
#### hash passes over a name with a slash
hash ./absent; echo $?
#### exec keeps its redirections after command -p
command -p exec 3>f; echo a >&3; cat f
#### printf takes its format again for each group of arguments
printf '%s=%d%%\n' a 1 b 0x10 c; printf '[%3s|%-4.2s]\n' a bcd; printf '\\%s\n' a
