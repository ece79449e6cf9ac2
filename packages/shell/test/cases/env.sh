#!/bin/dash
#### sets, replaces and removes variables
env -i A=1 B='two words' A=3 C= D==; env - E=5; A=1 B=2 env -u A -u NONE printenv A B; echo $?
#### values pass unchanged
env -i "X=$(printf 'é\377\r\nb')" printenv X | od -An -tx1
#### NUL ends
env -0 -i A=1 B=2 | tr '\0' '|'; A=1 printenv -0 A A | tr '\0' '|'; env -0 true; echo $?
#### ordinary names
env -i __proto__=a constructor=b printenv __proto__ constructor toString; echo $?
#### options end at the command
env echo -i A=1; env -- A=1 printenv A
#### changes directory
mkdir d; touch d/f; env -C d ls; env -C missing ls; echo $?; env -C d; echo $?
#### the command's status, and 125, 126 and 127
env sh -c 'exit 7'; echo $?
touch plain; mkdir d
for c in ./plain ./d ./missing missing plain/x ''; do env "$c"; echo $?; done
env -Z; echo $?; env -u A=B; echo $?; printenv -Z; echo $?
#### searches the new PATH, past what cannot be run
mkdir a b; echo 'echo a' > a/tool; echo 'echo b "$1"' > b/tool; chmod +x b/tool
env PATH=missing:a:b tool 'x y'; env PATH=a tool; echo $?
cd b; env PATH=:/nowhere tool here
#### which
mkdir a b a/folder; touch a/plain a/tool b/tool; chmod +x a/tool b/tool
PATH=a:b:$PATH
which tool; which -a tool; which plain folder; echo $?; which missing tool; echo $?; which b/tool; which; echo $?
#### nohup
nohup sh -c 'kill -HUP $$; echo alive; exit 3'; echo $?; nohup missing; echo $?; nohup; echo $?; ls
#### id and groups
id root; id -u root; id -gn 0; id -Gn root; groups root; id -un root missing; echo $?
id -n; echo $?; id -ug; echo $?; groups missing; echo $?; whoami x; echo $?
test "$(whoami)" = "$(id -un)" && test "$(groups)" = "$(id -Gn)" && echo same
#### -S splits words, with quotes, escapes and variables
X='x y' env -S 'printf [%s] a  "b c" '\''d $e\n'\'' ${X} "${X}\t" ${UNSET} "" f\_g h#i #j' k
env -u HOME -S '-i A=1' B=2 env
for text in '"a' '$X' '\q'; do env -S "echo $text"; echo $?; done
#### -S gives a #! line several arguments
printf '#!/usr/bin/env -S A=1 sh -e\necho $A "$@"; false; echo no\n' > script; chmod +x script; ./script -x 'a b'
