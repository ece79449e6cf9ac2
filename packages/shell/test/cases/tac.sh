#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  tac f; echo "[$?]"
  cat f | tac; echo "[$?]"
  tac -b f; echo "[$?]"
  tac -s' ' f f; echo "[$?]"
done
#### a long file and a long pipe
seq 50000 > f
tac f | sha256sum; cat f | tac | sha256sum; tac -s 00 f | sha256sum; tac -bs 111 f | sha256sum
#### a line longer than one read
{ echo first; head -c 200000 /dev/zero | tr '\0' x; echo; echo last; } > f
tac f | cut -c1-5; tac f | wc -c
#### a separator across two reads
{ printf 'a<>'; head -c 65535 /dev/zero | tr '\0' x; } > f
tac -s '<>' f | tr -s x
#### goes on after a missing file
seq 2 > f
tac missing f 2>&1
