#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  cmp f - < f; echo "[$?]"
  printf 'b 2\n' > g; cmp f g 2>&1; echo "[$?]"
  cmp -bl f g 2> /dev/null; echo "[$?]"
done
#### the first difference
printf 'one\ntwo\n' > a; printf 'one\ntWO\n' > b
for options in '' -b -l -s '-n 5' '-i 7' '-i 1:2'; do cmp $options a b; echo $?; done
cmp a b 6 6; cat b | cmp -l a
#### a file that ends early
printf 'one\ntwo\n' > whole
for size in 0 4 6; do head -c $size whole > part; cmp whole part 2>&1; cmp -s part whole; echo $?; done
#### a difference far in
seq 50000 > a; { seq 49999; echo 50001; } | cmp a -
#### trouble is status 2
cmp missing /dev/null 2>&1; echo $?; cmp -s missing /dev/null 2>&1; echo $?; cmp; echo $?
