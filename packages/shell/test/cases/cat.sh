#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  cat f - f < f; echo "[$?]"
  cat -A f; echo "[$?]"
  cat -nE f f; echo "[$?]"
  cat -bsv f; echo "[$?]"
done
#### each way to show what is hidden
printf 'a\tb\001\177\200\n' > f
for option in -e -E -t -T -v -u --show-all; do cat $option f; done
#### numbering and squeezing carry on from file to file
printf 'a\n\n\n' > a; printf '\nb' > b
cat -sn a b a; cat -nb a b
#### goes on after a missing file and a directory
echo text > f; mkdir d
cat missing f d 'odd name' f 2>&1
#### refuses to append a file to itself
echo text > f; echo other > g
cat f g >> f 2> errors; echo $?
cat < f >> f 2>> errors; echo $?
cat f errors
#### an input that the shell has just emptied is no error
echo text > f
cat f > f; echo $?; wc -c < f
#### reports a failed write
echo text | cat 2>&1 1< /dev/null; echo $?
#### takes a file named like an option after --
echo text > -n
cat -- -n; cat -x; echo $?
