#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  base64 f; echo "[$?]"
  base64 f | base64 -d; echo "[$?]"
done
#### padding and wrapping
for text in a ab abc; do printf $text | base64; done
seq 40 | base64; seq 9 | base64 -w 8; seq 40 | base64 -w0
#### a long stream
seq 50000 | base64 | tee text | sha256sum; base64 -d text | sha256sum
#### decodes pieces that were padded apart
printf 'YQ==\nYW\nI=YWJj' | base64 -d
#### stops at what is not base64
for text in 'YWJj*YQ==' YQ YQ= =AAA 'YQ=a' 'YWJj\r\n'; do printf "$text" | base64 -d; echo "[$?]"; done
printf 'YW*Jj\r\n' | base64 -di
#### a missing file or a bad width
base64 missing 2>&1 || base64 -wx
