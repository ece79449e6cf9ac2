#!/bin/bash
#### braces make words
echo a{b,c}d {1,2}{x,y} {a,b{c,d},}e x{,} {"a b",c\,d}
#### braces that are not a list stay
echo {} {a} {a,b a,b} "{a,b}" \{a,b} {a\,b} {{a,b} {a}{b,c} {1..a} x{{a,b}}
#### braces make ranges
echo {1..4} {3..-1} {a..e..2} {08..11} {1..10..4} {5..1..-2} {-02..1} {Z..X} {1..1}
#### braces come before other expansions
HOME=/h x='1,2' n=3; touch f1 g1; echo {$x} {1..$n} {~,"$n",$(echo a b)}/ {f,g}*; y={a,b}; echo $y
#### brace expansion can be turned off
set +B; echo {a,b}
#### dollar quotes expand escapes
printf '[%s]' $'a\tb\n' $'\'\"\\' $'\x41\101\u00e9\U0001F642' $'\e\cA\q' $'a\0b'c "$'a'" $'\xc3\xa9' $'\xff' $"a b"
#### replacing the first or every match
x=banana; echo ${x/a/A} ${x//a/A} ${x//a} ${x/n*/-} ${x//[bn]/_} ${x/z/y} ${x//?/.} ${x/} ${x//}
#### replacing at either end
x=abab; echo ${x/#a/1} ${x/%b/2} ${x/#b/3} ${x/#/4} ${x/%/5} ${x/%a*/6} ${x/#*a/7}
#### replacing with quotes and slashes
x='a/b*c' p='*'; echo "${x//\//|}" "${x/"$p"/+}" "${x/$p/+}" "${x/b/1/2}" "${x/a/'q'}" "${x///}" "${x//[\/*]/ }"
#### replacing in an empty value
e=; echo "[${e/*/x}][${e//*/x}][${e/#/x}][${e//a/x}]"
#### an ampersand in a replacement is what matched
x=abc r='<&>'; echo ${x//[ab]/[&]} ${x/b/\&} "${x/b/$r}" "${x/b/"$r"}" ${x/b/'\'&} "${u:-$'a\tb'}"
#### substrings
x=abcdef n=2; echo ${x:1} ${x:1:2} ${x: -2} ${x:(-3):2} ${x:n:n+1} ${x:1:-1} ${x::2} "[${x:9}${x: -9}${x:2:0}${x:1:}]" ${x:$n}
#### substrings count characters
x='a🙂雪b'; echo ${x:1:1} ${x: -2}
#### a substring cannot end before it starts
x=abc; (echo ${x:2:-2}) || echo refused
#### slices of the arguments
set -- a 'b c' d e; printf '[%s]' "${@:2}" "${@:2:2}" "${@: -1}" "${*:1:2}" "${@:9}" ${#@} ${#*}
#### changing case
x='élan Vital'; y=ABC; echo ${x^} ${x^^} ${y,} ${y,,} ${x^^[al]} ${y,,[B]}
#### operators apply to each argument
set -- a.c b.c; printf '[%s]' "${@%.c}" "${@/#/-}" "${*^}"
#### indirection
x=y y=val; a=(p q); set -- one two; n=2 e='a[1]' all='a[@]' z=nope; printf '[%s]' ${!x} ${!n} ${!e} "${!all}" ${!z-unset} ${!#} ${!x#v}
#### appending
x=a; x+=b; u+=c; echo $x $u; x+=d sh -c 'echo $x'; export x+=e; echo $x
#### arrays are indexed from zero
a=(x 'y z' ''); printf '[%s]' $a "${a[1]}" "${a[-1]}" "${a[9]}" ${#a[@]} ${#a[1]} "${a[@]}" ${a[@]} "${a[*]}"
#### an empty array is no fields
a=(); set -- "${a[@]}" "${none[@]}"; echo $# ${#a[@]} "${a[@]:-empty}"; set -u; set -- ${a[@]+"${a[@]}"} "${a[@]}"; echo $#
#### array elements are expanded as words
touch f1 f2; x='a b'; a=($x "$x" f* {1,2} # comment
last); echo ${#a[@]} "${a[2]}"
#### arrays may have gaps
a=([2]=c [5]=f g); a[0]=a; unset 'a[5]'; echo ${!a[@]} ${a[@]} ${#a[@]} ${a[@]:1:1}; a+=(h); echo ${!a[*]}
#### subscripts are arithmetic
a=(a b c d); i=1; a[i+1]=X; a[$i]+=Y; a[-1]=Z; echo ${a[i]} ${a[$i*2]} ${a[i++]} $i ${a[${#a[@]}-1]}
#### a subscript in an assignment may have blanks
i=1; a[i + 1]=x a[(i << 2)]+=y; declare -A m; m[two words]=z; echo ${!a[@]} ${a[@]} "${!m[@]}" b[c d]=e
#### arrays grow and shrink
a=(1); a+=(2 3); a=("${a[@]}" 4); unset 'a[-1]'; a[${#a[@]}]=5; echo ${a[@]}; unset a; echo ${#a[@]}
#### a plain variable is an array of one
x=a; echo ${x[0]} ${#x[@]}; x+=(b); x=c; x+=d; echo ${x[@]}
#### slices and operators on arrays
a=(a.c b.c c.c); IFS=,; printf '[%s]' "${a[@]:1}" "${a[@]: -1}" "${a[*]%.c}" "${a[@]/./_}" "<${a[@]}>" "${a[5]:=new}" "${!a[*]}"
#### a subshell has its own copy of an array
a=(1 2); (a[0]=x; a+=(y); echo ${a[@]}); { sleep 0.05; echo ${a[@]}; } & a[1]=z; wait; echo ${a[@]}
#### local arrays
a=(g); f() { local a=(1 "2 3") b; local -a c; c+=(x); echo ${#a[@]} ${c[0]}; }; f; echo ${a[@]}
#### a read-only array cannot change
readonly a=(1 2); (a[0]=3) || (a+=(3)) || echo ${a[@]}
#### associative arrays
declare -A m=([one]=1 ['a b']=2); k='a b'; m[__proto__]=3; m[$k]+=0; ((m[one]++)); echo ${m[one]} "${m[$k]}" ${m[__proto__]} ${#m[@]} ${m[no]-unset}; unset 'm[one]'; printf '%s\n' "${!m[@]}" | sort
#### declare prints variables
a=(1 'b "c"'); declare -i n=1+2; declare -rx r=v; declare -A m=([k]=v); n+=4; declare -p a n r m
#### declare is local unless global
f() { declare a=1; declare -g b=2; }; f; echo "[$a][$b]"; declare -F f; declare -F g || echo none
#### a local starts unset
x=1; f() { local x; echo "${x-unset}"; }; f
#### a function can be printed and read back
f() { echo "a  $1"; }; sh=$(declare -f f); unset -f f; eval "$sh"; f b
#### increments and powers
i=5; echo $((i++)) $((++i)) $((i--)) $((--i)) $((2**10)) $((2**3**2)) $((-2**2)) $((3**40)) $((1,2)) $((1--1)) $((i+++1)) $(())
#### constants in any base
echo $((2#101)) $((16#ff)) $((36#Z)) $((64#_)); x=08; echo $((10#$x))
#### a variable may hold an expression
a='1+2' b=a w=word; echo $((b*2)) $((w)) $(("$a"*2))
#### arrays in arithmetic
a=(1 2 3); i=1; ((a[i]+=5, a[i+1]++)); echo $((a[0]+a[$i]+a[-1]+a[i-1]))
#### process substitution reads and writes
cat <(echo a) <(echo b); while read l; do x=$l; done < <(seq 3); echo $x; f() { true; cat $1; }; f <(echo c); echo d > >(cat) | cat
#### process substitution closes its descriptors
ulimit -n 100; for i in {1..120}; do : <(:); done; echo $?
#### a file's contents can be substituted
echo hello >f; x=$(<f); echo $x $(< f)
#### random numbers are in range and follow their seed
RANDOM=1; a="$RANDOM $RANDOM"; RANDOM=1; [ "$a" = "$RANDOM $RANDOM" ] && echo same; for i in {1..50}; do ((RANDOM > 32767 || RANDOM < 0)) && echo out; done; [ $RANDOM$RANDOM != $RANDOM$RANDOM ] && echo varies
#### the shell's own variables
: a b; echo $_; f() { g; }; g() { echo ${FUNCNAME[0]} ${FUNCNAME[1]}; }; f; echo 'echo ${BASH_SOURCE[0]}' >s; . ./s; SECONDS=100; echo $((SECONDS / 10)); [ $(echo $BASHPID) != $$ ] && echo child
#### glob options
mkdir -p d/e; touch .h f.c d/g.c d/e/i.c; shopt -s nullglob; echo a *.x; shopt -s dotglob; echo *; shopt -s globstar; echo **/*.c; echo d/**; shopt -q dotglob && shopt -u dotglob; shopt dotglob
