#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  wc f; echo "[$?]"
  cat f | wc; echo "[$?]"
  wc -mL f; echo "[$?]"
  wc -w < f; echo "[$?]"
done
#### columns are as wide as the total size needs
seq 1000 > big; echo a b > small
wc big small; wc -l big small; wc -c small; wc < big; wc -l - small < big; wc -cl small
#### words and widths beyond ASCII
printf 'a\302\240b\343\200\200c \001 e\314\201\tx\n' | wc -wmL
printf 'long line\rab\n雪雪\n' | wc -L
#### characters that straddle two reads
yes 雪🙂é | head -n 30000 | wc -mwc
#### overlong forms and surrogates are not characters
printf '\300\200 \355\240\200 \342\202 \200' | wc -mw
#### goes on after a missing file and a directory
echo text > f; mkdir d
wc missing f 2>&1; wc -l d f 2> /dev/null
