#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  head -n1 f; echo "[$?]"
  head -n -1 f; echo "[$?]"
  head -c3 f; echo "[$?]"
  cat f | head -c -3; echo "[$?]"
  head -zn1 f; echo "[$?]"
done
#### ten lines unless told otherwise
seq 20 | head; seq 20 | head -3; seq 20 | head -n0; seq 20 | head -5c; seq 20 | head --lines=2
#### the last of -n and -c wins
seq 9 | head -n1 -c4; seq 9 | head -c4 -n1
#### counts with multipliers
for size in 1b 1K 1kB 2KiB; do head -c $size /dev/zero | wc -c; done
#### all but the last of a long stream
seq 50000 | head -n -49998; seq 50000 | head -n -2 | tail -n1; seq 3 | head -n -5; seq 3 | head -n -0
#### names the files when there are several
seq 2 > a; seq 3 4 > b
head -n1 a - b < a; head -qn1 a b; head -vn1 a
#### leaves a file just after what it printed
seq 6 > f
{ head -n2; echo -; head -c3; echo -; head -n -1; echo -; cat; } < f
#### takes no more bytes from a pipe than it prints
echo abcdef | { head -c2; echo; cat; }
#### goes on after a missing file and a directory
seq 2 > f; mkdir d
head missing d f 2>&1
#### refuses a count that is not one
head -n x /dev/null || head -c 1Q /dev/null || head -n '' /dev/null
