#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  fold f; fold -w2 f; fold -bw3 f; fold -s -3 f f; echo "[$?]"
done
#### tabs, backspaces and blanks
for options in -w1 -w4 -w9 -sw4 -sw9 -bw4 -bsw4; do
  printf 'a\tb\t\tc\nab\b\bcdefg\rhijk\none two  three fourteen x\n\ta\n' | fold $options
done
#### a bad width, and a missing file
fold -w0; echo $?; fold -wx; echo $?; echo a | fold missing -
