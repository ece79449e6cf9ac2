#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  sort f > s; comm s s; echo "[$?]"
  comm --nocheck-order f s; echo "[$?]"
  comm -z f /dev/null; echo "[$?]"
done
#### columns
seq 1 3 > a; seq 2 4 > b
for options in '' -1 -2 -3 -12 -13 -23 '-123 --total' --output-delimiter=::; do comm $options a - < b; done
#### disorder matters once the files differ
printf 'b\na\n' > down; printf 'a\nc\n' > up
comm down down; echo $?
comm down up 2> errors; echo $?
comm --check-order down down 2>> errors; echo $?; cat errors
#### a missing file or operand
comm missing /dev/null 2>&1 || comm /dev/null
