#!/bin/bash
#### double brackets do not split or glob
x='a b' e=; touch f; [[ $x == 'a b' && -z $e && $x && ! $e && -f f && ! -f * ]] && echo yes
#### double brackets match patterns
t() { printf $?; }; p='a*'; [[ abc == a* ]]; t; [[ abc == "a*" ]]; t; [[ abc = $p ]]; t; [[ abc == "$p" ]]; t; [[ abc != ?b? ]]; t
#### double brackets compare
t() { printf $?; }; n=3; [[ a < b ]]; t; [[ 10 > 9 ]]; t; [[ n+1 -eq 4 ]]; t; [[ 010 -eq 8 ]]; t; [[ '' -lt 1 ]]; t; [[ b<a ]]; t
#### double brackets group and stop early
[[ ( a == b || a == a ) && ! ( -n '' ) ]] && echo 1; [[ a || $(touch f) ]]; [[ '' && $(touch g) ]]; ls; [[ a &&
b ]] && echo 2; [[ a || '' && '' ]] && echo 3
#### double brackets test variables and options
a=(1); e=; set -f; [[ -v e && ! -v u && -v a[0] && ! -v a[1] && -o noglob ]] && [ -v e ] && echo yes
#### regular expressions capture groups
[[ 'key = 12' =~ ^([a-z]+)\ *=\ *([0-9]+)(x)?$ ]] && printf '[%s]' "${BASH_REMATCH[@]}"; [[ a =~ b ]]; echo $? ${#BASH_REMATCH[@]}
#### quoted parts of a regular expression are plain
t() { printf $?; }; r='^a.c$'; [[ abc =~ $r ]]; t; [[ abc =~ "$r" ]]; t; [[ abc =~ a"."c ]]; t; [[ a.c =~ a\.c ]]; t; [[ 'a b' =~ (a b|c) ]]; t; [[ c =~ a|c ]]; t; [[ aa =~ ^a{2}$ ]]; t; [[ ' ' =~ [[:space:]] ]]; t
#### a bad regular expression has status 2
r='('; [[ a =~ $r ]]; echo $?
#### double parentheses test arithmetic
((1)); echo $?; ((0)); echo $?; ((x = 2 + 3, x > 4)) && echo $x; (( (1) )) >f; ((1/0)); echo $?; let y=2 'z = y * 2'; echo $z; let 0; echo $?
#### errexit applies to both kinds of test
(set -e; ((0)); echo no); (set -e; [[ a == b ]]; echo no); echo done
#### arithmetic for loops
for ((i = 0; i < 5; i++)); do ((i == 1)) && continue; ((i == 3)) && break; echo $i; done; for ((;;)) do break; done; for ((a=0,b=3; a<b; a++,b--)) { echo $a$b; }
#### case may fall through
case a in a) echo 1;& b) echo 2;; c) echo 3;; esac; case ab in a*) echo 4;;& x) echo 5;;& *b) echo 6;; *) echo 7;; esac
#### the function keyword
function a { echo 1; }; function b() { echo 2; }; function c-d.e
{ echo 3; }; f-g() { echo 4; }; a; b; c-d.e; f-g
#### here-strings
x='a  b'; cat <<<$x; cat <<<"$x*"; read p q <<<"$x"; echo $q; wc -c <<<''
#### both streams can be redirected or piped
f() { echo o; echo e >&2; }; f &>a; f &>>a; f >&b; cat a b; f |& tr a-z A-Z; { f; } |& wc -l
#### pipefail gives the last failure
set -o pipefail; (exit 2) | (exit 3) | true; echo $?; true | true; echo $?; ! false | true; echo $?; yes | head -n 1; echo $?
#### PIPESTATUS holds each status
(exit 2) | true | (exit 4); echo ${PIPESTATUS[@]}; false; echo ${PIPESTATUS[@]}; ! false | true; echo ${PIPESTATUS[0]} ${#PIPESTATUS[@]}
#### time reports on standard error
{ time (exit 3); } 2>f; echo $?; sed 's/[0-9]/0/g' f; { time -p echo a | cat; } 2>&1 | sed 's/[0-9]/0/g'
#### echo takes options
echo -n a; echo -e 'b\tc\x41\0101\101'; echo 'd\n'; echo -E 'e\n'; echo -ne 'f\n'; echo -e 'g\ch'; echo -- -x; echo -nx; echo -; echo -eE '\t'
#### printf assigns and quotes
printf -v x '%03d' 7; printf -v 'a[1]' %s b; echo $x ${a[1]}; printf '%q ' 'a b' '' "it's" $'a\nb' '$x*' plain; printf '\x41\u00e9%d\n' "'é"
#### read fills an array
read -a a <<<' x  y z '; echo ${#a[@]} ${a[1]}; IFS=, read -ra a <<<'a,,b\c,'; printf '[%s]' "${a[@]}"
#### read takes a delimiter
printf 'a b\0c\0' | while IFS= read -r -d '' x; do echo "[$x]"; done; read -d : x <<<'p:q'; echo $x; read -rd '' x <<<$'l1\nl2'; echo $? "$x"
#### read takes a count
{ read -n 2 a; read -n 9 b; read -N 3 c; } <<<$'é雪cd\ne\nfg'; printf '[%s]' "$a" "$b" "$c"
#### read uses REPLY and other descriptors
read <<<'  a\ b  '; echo "[$REPLY]"; read -u 3 -p prompt x 3<<<c 2>&1; echo $x
#### read gives up after a timeout
sleep 0.3 | { read -t 0.05 x; echo $?; }; echo a | { read -t 5 x; echo $? $x; }
#### mapfile reads lines
printf 'a\nb c\nd' >f; mapfile -t x <f; readarray -s 1 -n 1 y <f; printf '[%s]' "${x[@]}" "${y[@]}"
#### the error trap runs where errexit would act
trap 'echo err $?' ERR; false; false || :; if false; then :; fi; (exit 3); f() { false; true; }; f; set -E; f; trap - ERR; false; true
#### the error trap runs before errexit
set -e; trap 'echo err' ERR; trap 'echo exit' EXIT; false; echo no
#### type gives kinds and paths
f() { :; }; type -t f cd if cat; type -t nosuch; echo $?; type -p cat cd; type -P echo
#### source survives a missing file, but not an error inside one
source absent; echo $?; echo ': ${u?}' >s; (source s; echo no); echo $?
#### builtin skips functions
cd() { builtin cd "$@" && echo moved; }; cd /; pwd
#### wait takes the next job
sleep 5 & (exit 3) & wait -n; echo $?; kill %1
#### export can be undone
export x=1; export -n x; sh -c 'echo "[$x]"'; echo $x
#### signals may be named in any case
trap 'echo got' sigusr1; kill -SIGUSR1 $$; kill -n 10 $$; kill -l TERM
#### command -v succeeds if it knows any name
command -v nosuch cd; echo $?; command -v nosuch other; echo $?; type -t nosuch cd; echo $?
#### pushd and popd keep a stack of directories
mkdir a b; pushd a; pushd ../b; pushd; pushd /absent; echo $?; popd; (popd); popd; popd; echo $?; pushd /etc; dirs -c; dirs
#### an exported function reaches other shells until it is unset
f() { echo "one $1"; }; export -f f; echo a | xargs bash -c 'f "$0"'; f() { echo two; }; bash -c 'bash -c f'; unset -f f; bash -c f; echo $?; export -f f; echo $?
#### a function in the environment cannot run commands of its own
env 'BASH_FUNC_f%%=() { :; }; echo no' 'BASH_FUNC_g%%=() { :; }
echo no' 'BASH_FUNC_h%%=() { ' bash -c 'type -t f; echo $?'
#### printf writes times
printf '%(%F %T)T|%6(%Y)T\n' 86400 0; TZ=EST5 printf '%(%H)T\n' 0; [ "$(printf '%(%Y)T')" = "$(date +%Y)" ]
#### noprofile skips the profile of a login shell
echo 'echo profile' >.profile; bash --noprofile --norc -leo pipefail -c 'echo a'
#### an interactive shell goes on with its script after an error
printf '%s\n' ': ${u?}' 'set -Z; echo same line' >f; bash --norc -i +m -c "$(cat f)"
#### a process substitution can be waited for
: <(exit 3); wait $!; echo $?; echo a > >(sleep 0.1; cat >f); wait $!; cat f
: > >(sleep 0.1; echo b); wait; echo c; jobs
#### declare takes attributes away with a plus
declare -ix n=1+2; declare +i n; n=$n+1; echo $n; declare +x n; printenv n
#### declare exports functions
f() { echo a; }; declare -fx f; bash -c f; declare -f +x f; bash -c f
#### unset removes a function if there is no such variable
a-b() { :; }; f() { :; }; f=1; unset f a-b; type -t f a-b; unset -v f; type -t f; unset f; type -t f
#### the posix option refuses some liberties
echo 'echo found' >f; set -o posix; trap : INT; trap -p INT QUIT; (source f); echo $?
sleep 0.1 & fg; echo $?; bg; echo $?
#### a local OPTIND leaves the caller's place in a group of options
f() { local OPTIND=1 p; while getopts xy p; do echo $p; done; }
while getopts ab o -ab; do echo $o; f -xy; done
#### printf takes its variable's name with the option
printf -vx %s y; echo $x
#### subscripts and keys may hold blanks and brackets
i=(0); a[ i[0] + 1 ]=x; echo ${!a[@]}; declare -A m=([a b]=1 [c]=2); echo ${m[a b]} ${#m[@]}
#### cd may insist on knowing where it is
mkdir d; cd -Pe d; echo $?; rmdir ../d; cd -P .; echo $?; cd -Pe .; echo $?
