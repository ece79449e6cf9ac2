#!/bin/dash
#### trailing newlines are removed
x=$(printf '\na\n\nb\n\n\n'); printf '[%s]' "$x" "$(echo)" "$()" "``"
#### NUL bytes are dropped
x=$(printf 'a\0b'); echo "$x"
#### a substitution runs in a subshell
x=1; y=$(x=2; cd /; echo $x; exit 3); echo $? $x $y
#### the last substitution gives the status of an assignment
x=$(exit 1) y=$(exit 2); echo $?; x=$(exit 3) true; echo $?; $(exit 4); echo $?; >$(echo f; exit 5); echo $?
#### a substitution sees the previous status
false; echo $(echo $?) $?
#### case may stand in a substitution
echo $(case a in a) echo one;; esac) $(case b in (b) echo two; esac)
#### comments and quotes may hide a parenthesis
echo $(echo ')' ")" \) # )
)
#### a here-document may stand in a substitution
echo "$(cat <<E
a ) "b
E
)"
#### a subshell may start a substitution
echo $( (echo a); (echo b) )
#### backquotes nest with backslashes
echo `echo a \`echo b \\\`echo c\\\`\``
#### backslashes in backquotes
x=1; printf '[%s]' `printf %s '\$x \\ \a'` "`printf %s \"a  b\"`" `echo \$x` `printf %s \"a\"`
#### the result is not expanded again
x=1; echo $(echo '$x "a" ~ $(b)')
#### a substitution waits for its background writers
x=$( (sleep 0.05; echo late) & echo early); echo $x
#### a substitution does not wait for redirected background jobs
x=$({ sleep 1; touch f; } >/dev/null 2>&1 & echo $!); ls; kill $x; echo $?
#### a substitution works with standard output closed
exec 3>&1 >&-; x=$(echo a | cat); echo $x >&3
#### arithmetic has C's precedence
echo $((1+2*3)) $(((1+2)*3)) $((7-2-1)) $((2<<1+1)) $((1|2&3^4)) $((1<2==1)) $((-2*-3)) $((!0+~0))
#### division truncates toward zero
echo $((7/2)) $((-7/2)) $((7%-2)) $((-7%2)) $((0*-1)) $((-1/2))
#### constants may be octal or hexadecimal
echo $((010)) $((0x1F)) $((0XaB)) $((0)); x=010 y=0x10; echo $((x+y)) $(($x+$y))
#### arithmetic is 64 bits wide
echo $((9007199254740992+1)) $((1<<62)) $((3037000500*3037000499)) $((9223372036854775807/7)) $((9223372036854775807%1000))
#### arithmetic wraps
echo $((9223372036854775807+1)) $((1<<63)) $((4294967296*4294967296)) $((-9223372036854775807-2))
#### bitwise operators see all the bits
echo $((0xFFFFFFFFFF&0xF0F0F0F0F0)) $((-1^0xFFFFFFFF)) $((1<<40|1)) $((-8>>1)) $((~(1<<60))) $((-1>>63)) $(((1<<62)>>61)) $((-5&-(1<<55)))
#### comparisons of large numbers are exact
echo $((9007199254740993>9007199254740992)) $((9007199254740993-1==9007199254740992))
#### every assignment operator
x=7; echo $((x+=3)) $((x-=1)) $((x*=4)) $((x/=5)) $((x%=4)) $((x<<=3)) $((x>>=1)) $((x|=3)) $((x&=6)) $((x^=5)) $((y=z=x)) $y$z
#### logic stops early
echo $((0&&(a=1))) $((2||(b=1))) $((1?2:(c=1))) $((0?(d=1):3)) $((0&&1/0)) "[$a$b$c$d]" $((2&&3))
#### the conditional operator nests to the right
echo $((0?1:0?2:3)) $((1?0?4:5:6))
#### unset and empty variables are zero
e=; echo $((u+e+1))
#### a variable may have a sign and blanks
a=-3 b=+4 c=' 5'; echo $((a*b+c)) $((1-$a)) $((-a))
#### expansions in arithmetic are text
op=+ e='1+2' n=x x=4; echo $((1 $op 2)) $(($e*3)) $((1${x}0)) $(($n+1)) $(($(echo 2)*`echo 3`)) $(($((1+1))*${u-5}))
#### arithmetic may span lines
echo $((
1 +
2 ))
#### bad arithmetic ends the shell
for e in 1/0 1%0 1+ '(1' 08 '1 2' 1=2 1.5; do (echo $(($e)); echo no) 2>/dev/null || echo refused; done
#### wildcards match in order
touch b a c.x B ab; echo * ?; echo *.x a* [ab] [!a]* [a-b]?
#### a pattern with no match stays
echo *.none [a [] a[ ?/x
#### a leading dot must be matched explicitly
touch .h v; echo * ?h [.]h .h* ".h"*
#### a slash must be matched explicitly
mkdir -p d/e; touch d/f d/e/g; echo * */* */*/* d*f d[/]f */ ./d/* d//* */e/g */nope
#### quoted wildcards are plain
touch a '*b' ab; echo "*" \* '*'* "a"* [a"]" "["a]
#### wildcards from variables are active unless quoted
touch a1 a2; p='a*'; echo $p "$p" $(echo 'a?')
#### a quoted directory may hold wildcards
mkdir '[d]' d; touch '[d]/f' d/g; x='[d]'; echo "$x"/* $x/*
#### noglob turns patterns off
touch a; set -f; echo *; set +f; echo *
#### an unreadable directory has no matches
mkdir d; touch d/f; chmod 300 d; echo d/* */f; chmod 700 d
#### a dangling link matches
ln -s nowhere l; echo l* */
#### bracket expressions
m() { case $1 in $2) printf y;; *) printf n;; esac; }
m ']' '[]]'; m a '[!]]'; m - '[a-]'; m - '[-a]'; m b '[a-c]'; m '!' '[a!]'; m '[' '[[]'; m '[' '['; m 5 '[[:digit:]x]'; m a '[![:alpha:]]'; m ' ' '[[:space:]]'; m b '[c-a]'; m '_' '[[:punct:]]'
#### quoting inside a bracket expression
m='a-c'; case b in ["$m"]) echo range;; *) echo plain;; esac; case ']' in [a\]]) echo close;; esac; case a in ["!"b]) echo negated;; *) echo bang;; esac
#### many stars do not take long
x=aaaaaaaaaaaaaaaaaaaaaaaa; case $x in *a*a*a*a*a*b) echo y;; *) echo n;; esac
#### arithmetic writes numbers with zeros in every place
for n in 999 1000 1001 1010 1100 1000000 1000001 20000300004 9007199254740991 -1005; do
  echo $((n)) $((m = n + 1)) $m
done
