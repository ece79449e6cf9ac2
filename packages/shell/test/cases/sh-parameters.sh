#!/bin/dash
#### positional parameters beyond nine need braces
set -- a b c d e f g h i j k; echo $1 $10 ${10} ${11} ${12-none} $# ${01}
#### quoted at keeps each argument
set -- 'a b' '' c; printf '[%s]' "$@" "x$@y" "$@$@"
#### quoted at with no arguments is no field
set --; set -- "$@"; echo $#; set -- "${@}" "x$@"; echo $#; set --; set -- "$@"""; echo $#
#### quoted star with no arguments is one field
set --; set -- "$*"; echo $#
#### unquoted at and star split and drop empty arguments
set -- 'a b' '' c; printf '[%s]' $@ $* x$@y
#### star joins with the first character of IFS
set -- a b c; IFS=:-; echo "$*"; IFS=; echo "$*"; unset IFS; echo "$*"
#### unquoted star keeps arguments apart when IFS is empty
set -- 'a b' c; IFS=; printf '[%s]' $* $@
#### star in an assignment joins
set -- a b; IFS=,; x=$* y="$*"; echo "$x $y"
#### the old idiom for all arguments works
f() { echo $#; }; f ${1+"$@"}; set -- '' 'a b'; f ${1+"$@"}; f "${1+$@}"; f "${u-"$@"}"
#### default values
e= s=v; echo "${u-d} ${e-d} ${s-d} ${u:-d} ${e:-d} ${s:-d}"
#### alternative values
e= s=v; echo "${u+d},${e+d},${s+d},${u:+d},${e:+d},${s:+d}"
#### assigned defaults
e= f=; echo "${u=1} ${e=2} ${f:=3}"; echo "$u,$e,$f"
#### an assigned default is split like any value
printf '[%s]' ${u="a  b"} "$u"
#### a positional parameter cannot be given a default
(: ${1=x}; echo no) 2>/dev/null || echo refused
#### a required value ends the shell when missing
e=; echo "${e?}ok"; (: ${e:?}; echo no) 2>/dev/null || echo one; (: ${u?my words}) 2>&1 | grep -c 'my words'
#### an unused word is not expanded
s=1; : ${s-$(touch f)} ${u+$(touch g)} ${s:=$((n=5))} ${s?$(touch h)}; ls; echo "[$n]"
#### the word of a default is split unless quoted
printf '[%s]' ${u-a b} ${u-"a b"} ${u-'a b' c} "${u-a b}" ${u-a\ b} ${u-} ${u-""} "${u-}"
#### single quotes are plain inside a quoted default
x=1; printf '[%s]' "${u-'$x'}" "${u-"a  b"}" "${u-\a\$\}\"}" ${u-'}'} "${u-"}"}"
#### the word of a default is globbed unless quoted
touch a1 a2; echo ${u-a*} ${u-"a*"} "${u-a*}"
#### defaults nest
c=3; echo ${a-${b-${c-4}}} "${a:-"${b:-"x  y"}"}"
#### lengths
x=hello e=; set -- abc; echo ${#x} ${#e} ${#u} ${#1} ${#} ${##} ${#?}
#### the count takes operators too
set -- 1 2 3 4 5 6 7 8 9 10 11 12; echo ${#-x} ${#:-x} ${#+y} ${#%2}
#### trimming prefixes and suffixes
p=/a/b.c/d.tar.gz; echo ${p#*/} ${p##*/} ${p%.*} ${p%%.*} ${p#x} ${p%} ${p#*} "[${p##*}]"
#### trimming with brackets and question marks
x=ab12cd; echo ${x#??} ${x%[a-d]} ${x##*[0-9]} ${x%%[![:alpha:]]*} ${x#*[0-9]*[a-z]} ${x%[0-9]*c*}
#### quoted parts of a trimming pattern are plain
x='*a*' p='*'; echo "${x#"*"} ${x#\*} ${x#'*'} ${x#"$p"} [${x##$p}] ${x%"$p"}"
#### a backslash from a variable escapes in a pattern
x='*ab' p='\*'; echo "${x#$p}"; x='\*ab'; echo "${x#"$p"}"
#### trimming nests
x=abcdef; echo "${x%"${x#??}"}" ${x#${x%?}}
#### a bad substitution is an error only when expanded
if false; then echo ${a b} ${}; fi; echo fine; (echo ${x&}) 2>/dev/null || echo refused
#### the pid is the same in a subshell
a=$$; b=$(echo $$); (test $$ = $a) && test $a = $b && echo same
#### PPID names the parent
test "$(sh -c 'echo $PPID'; :)" != $$ && sh -c 'echo $PPID' >f && test "$(cat f)" = $$ && echo parent
#### the last background pid is unset at first
echo "${!-unset}"; true & test "$!" -gt 0 && echo set
#### option letters appear in dash
set -ef; case $- in *e*) echo e;; esac; set +e; case $- in *e*) ;; *f*) echo f;; esac
#### the name and arguments of a command string
sh -c 'echo $0 $# $2' name a b
#### nounset refuses unset parameters
set -u; for w in '$u' '${u#a}' '${#u}' '$1' '$!'; do (eval ": $w") 2>/dev/null || echo refused; done
#### nounset allows defaults and empty lists
set -u; echo "${u-a}${u:+b}$@$*" $#
#### tilde is the home directory
HOME=/h; echo ~ ~/a "~" \~ a~ ~"/a" ~\/a ''~ ~root ~nosuchuser/a
#### tilde expands after colons in an assignment
HOME=/h; x=~:a:~/b:c~:"~"; echo $x; echo a:~; export y=~/a:~; echo $y
#### tilde expands after colons in the default of an exported value
HOME=/h; export a=${u:-~/x:~/y} b=x:~; echo $a $b
#### the result of a tilde is not split or globbed
HOME='/a  *'; printf '[%s]' ~ ~/x
#### tilde expands in the word of an operator
HOME=/h; x=/h/a; echo ${u-~} "${u-~}" ${x#~} ${v=~/z}; case /h in ~) echo case;; esac
#### assignments are made left to right
a=1 b=$a a=2; echo $a $b
#### an assignment is not split or globbed
touch f; y='a  *'; x=$y z=*; echo "$x" "$z"
#### the arguments of export are assignments
y='a  b=c'; export x=$y; readonly r=$y; f() { local l=$y; echo "$l"; }; f; echo "$x,$r,$b"; command export z=$y; echo "$z"
#### a word is an assignment only with a valid plain name
1a=b 2>/dev/null; echo $?; "a"=b 2>/dev/null; echo $?; x='a=b'; $x 2>/dev/null; echo $?; echo c=d
#### IFS from the environment is ignored
IFS=x sh -c 'v=axb; echo $v; printf %s "$IFS" | od -An -c'
#### white space splitting
x='  a  b	c
d '; printf '[%s]' $x "$x" 1${x}2
#### other separators delimit empty fields
IFS=:; for x in a:b :a a: a::b : :: ''; do set -- $x; printf '%s:' $#; printf '[%s]' "$@"; echo; done
#### white space joins the separator beside it
IFS=' :'; for x in 'a : b' ' :a' 'a: ' 'a : : b' ' ' 'a  b:'; do printf '[%s]' $x; echo; done
#### an empty IFS splits nothing
IFS=; x='a b' e=; set -- $x $e; echo $#
#### only the results of expansions are split
IFS=:1; x=a:b; printf '[%s]' c:d $x:e $(echo f:g) $((213)) "$x"
#### empty quotes beside a split make fields
x=' a '; printf '[%s]' ""$x"" $x''; IFS=:; x=a:; printf '[%s]' $x""
#### IFS may hold pattern characters
IFS='*\]'; x='a*b\c]d'; printf '[%s]' $x
#### an IFS assigned during expansion splits it
unset IFS; x=a:b; printf '[%s]' ${IFS=:} $x
#### an IFS assigned during expansion does not split earlier words
IFS=; x=a:b; printf '[%s]' $x "${IFS:=:}" $x; x=a1b; printf '[%s]' $x $((IFS=1)) $x
#### an underscore may be the variable of a loop
for _ in 1 2; do echo $_; done
