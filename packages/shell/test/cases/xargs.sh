#!/bin/dash
#### splits at blanks, and honours quotes
printf ' a\tb  c\n\n"d e" '\''f "g'\'' h\\ i "" j""k l\\\nm é \377 n\r\nlast' | xargs printf '[%s]'
#### runs once with no input, unless told not to
xargs echo empty; echo ' ' | xargs; xargs -r echo not this; xargs -I{} echo nor this; xargs -0 echo empty
#### an unmatched quote is an error
echo "a 'b" | xargs 2>errors; echo $?; cat errors; printf '"a\nb"' | xargs 2>&1
#### -0 and -d take items as they are
printf 'a b\0"c\n\0\0d' | xargs -0 printf '[%s]'; printf 'a b,c,\n' | xargs -d, printf '[%s]'
printf 'a b\n\nc\n' | xargs -d '\n' printf '[%s]'; echo a | xargs -d ab 2>/dev/null; echo $?
#### -n and -L group items
seq 5 | xargs -n 2; seq 4 | xargs -n2 echo -n; printf 'a b\n\nc \nd\ne\n' | xargs -L 1; seq 3 | xargs -L2; seq 2 | xargs -l
printf 'a\0b\0c\0' | xargs -0 -L 2; seq 2 | xargs -n 0 2>&1
#### -I puts each line in place
printf '  a b\n\n"c  d" $& \n' | xargs -I {} echo '<{}>' {}{}; seq 2 | xargs -i echo {}.; seq 2 | xargs -I% -n1 echo %%
printf 'a\nb\0c' | xargs -0 -I@ echo '[@]'
#### -s bounds a command's length
seq 10 | xargs -s 12; echo a very-long-item b | xargs -s 12 2>errors; echo $?; cat errors
seq 10 | xargs -s 12 -n 5 -x 2>&1; echo $?
seq 50000 | xargs | wc -l -w
#### -E ends the input
echo a b END c | xargs -E END; echo a _ b | xargs
#### -t shows each command
echo "a 'b c'" | xargs -t -n1 echo 2>&1
#### commands do not eat the input
seq 3 | xargs -n1 sh -c 'cat; echo $0'; seq 2 > items; echo piped | xargs -a items sh -c 'cat; echo $0 $1'
#### statuses
seq 3 | xargs -n1 sh -c 'echo $0; [ $0 != 2 ]'; echo $?
seq 3 | xargs -n1 sh -c 'echo $0; exit 255' 2>&1; echo $?
seq 3 | xargs -n1 sh -c 'kill $$' 2>&1; echo $?
echo a | xargs no-such-command 2>/dev/null; echo $?; touch plain; echo a | xargs ./plain 2>/dev/null; echo $?
#### -P runs commands at the same time
printf 'a b\nb a\n' | xargs -P 2 -L 1 sh -c 'touch $0; until [ -e $1 ]; do sleep 0.01; done; echo met'
seq 20 | xargs -P 0 -n 3 | wc -w
