#!/bin/dash
#### backslash quotes one character
printf '[%s]' \a \\ \$x \" \' \  \# a\ b \* \~
#### single quotes keep everything
printf '[%s]' '$x `a` \ " \n' '' 'a''b' 'two
lines'
#### double quotes keep a backslash before an ordinary character
x=1; printf '[%s]' "\a \$x \` \" \\ $x \' '$x'"
#### empty quotes make a field
set -- "" '' ""'' $unset ""$unset; echo $#
#### a line continuation joins words and operators
ec\
ho a\
b &\
& echo "c\
d" 'e\
f'
#### a line continuation may cut any expansion
ab=1; echo $\
a\
b $\
{\
a\
b\
:\
-x} $(\
(1+\
2)\
)
#### a line continuation may cut a reserved word
i\
f true; th\
en echo yes; f\
i
#### a comment starts only at the start of a word
echo a#b #c
echo d;#e
echo "#f" \#g $#
#### a backslash does not continue a comment
# one \
echo two
#### a lone dollar is itself
printf '[%s]' $ "$" a$ "a$ b" $% $/ $:
#### a backslash at the very end is kept
eval 'printf "%s\n" a\'
#### reserved words are only reserved in command position
echo if then fi do done { } ! in
for do in for in do; do echo $do; done
#### a quoted reserved word is a command name
"if" true 2>/dev/null; echo $?; \{ 2>/dev/null; echo $?
#### operators need no blanks
echo a;echo b&&echo c||echo d;(echo e)|cat>f;cat<f
#### digits are a descriptor only when alone before the operator
echo a2>f; cat f; echo 2 >f; cat f; echo "2">f; cat f; echo \2>f; cat f
#### quotes nest inside a command substitution
echo "a $(echo "b  $(echo "c  'd'")") e"
#### bytes that are not UTF-8 pass through variables
x=$(printf 'a\377\376b'); printf '%s\n' "$x" | { read -r y; printf '%s' "${y#a}"; }
#### names from the host language are ordinary
__proto__=1 constructor=2; toString() { echo "$__proto__$constructor${valueOf-3}"; }; toString
hasOwnProperty 2>/dev/null; echo $?
#### an alias replaces a command name
alias say='echo said'
say it; echo say
#### an alias takes effect on the next line
alias e=echo; e a 2>/dev/null
e b
#### an alias is not expanded inside itself
alias echo='echo x' a=b b=a
echo y; a 2>/dev/null; printf '%s\n' $?
#### an alias that ends in a blank expands the next word
alias e='echo ' w='world ' x=y
e w x x
#### a chain of aliases keeps the trailing blank
alias a=b b='echo ' c=d d=deep
a c
#### an alias may hold reserved words and operators
alias begin='{' end='}' when='if true; then' both='echo a; echo b |'
begin echo in; end
when echo yes; fi
both tr b B
#### an alias may span lines and hold a here-document
alias two='echo one
echo two' doc='cat <<E'
two
doc
body
E
#### an empty alias vanishes
alias nothing=
nothing echo a
false
nothing
echo $?
#### a quoted word is no alias
alias true=false
\true; echo $?; 'true'; echo $?; true; echo $?
#### an alias is expanded after assignments and redirections
alias e=echo
x=1 e a; >f e b; cat f; ! e c; (e d); echo $(e e) `e f`
#### an alias in a function is fixed when it is defined
alias e='echo old'
f() { e; }
alias e='echo new'
f
#### unalias removes aliases
alias a=b c=d; unalias a; alias a 2>/dev/null || echo gone; unalias -a; alias; unalias z 2>/dev/null || echo none
#### the output of alias can be read back
alias q="echo 'a  b'"; saved=$(alias q); unalias q; eval "alias $saved"
q
