#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  tee copy < f; echo "[$?]"
  cat copy; echo "[$?]"
done
#### copies to each file
echo hello | tee a b
cat a b
#### appends, or overwrites
echo one > f
echo two | tee -a f; cat f; echo three | tee -i f; cat f
#### goes on when a file cannot be opened or written
mkdir d
echo text | tee d no/file f 1< /dev/null 2> errors; echo $?; cat f errors
#### -p outlives its reader
seq 100000 | tee -p f | head -n1; wc -l < f
