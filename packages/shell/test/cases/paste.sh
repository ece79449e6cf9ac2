#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  paste f f; echo "[$?]"
  paste -s f f; echo "[$?]"
  paste - - < f; echo "[$?]"
  paste -zd, f f; echo "[$?]"
done
#### files of different lengths
seq 3 > a; seq 1 > b
paste a b; paste b a b; paste -d ',;' a a a a
#### each dash takes the next line
seq 7 | paste - - -
#### escapes in the list
seq 6 | paste -sd '\t\n\0\\'; seq 3 | paste -sd ''; seq 3 | paste -sd '\'
#### a missing file
seq 2 > f
paste f missing 2>&1; paste -s missing f 2>&1
