#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  cut -b2- f; echo "[$?]"
  cut -c-2 f; echo "[$?]"
  cut -d' ' -f2 f; echo "[$?]"
  cut -zd' ' -f1 f; echo "[$?]"
done
#### lists of bytes
for list in 1 2-4 -2 5- 4,1 1-3,2-5 1-2,3-4 9; do
  echo abcdef | cut -b $list; echo abcdef | cut -c $list --complement --output-delimiter=:
done
#### lists of fields
printf 'a:b:c:d\nplain\n:x:\n' > f
for list in 1 2-3 3- 4,1 9; do cut -d: -f $list f; cut -sd: -f $list --complement f; done
cut -d: -f1- --output-delimiter=', ' f
#### fields are between tabs by default
printf 'a b\tc\n' | cut -f2
#### lines as fields
seq 5 | cut -d '
' -f2,4
#### goes on after a missing file
echo text > f
cut -c1 missing f 2>&1
#### refuses lists and options that make no sense
for options in '' -f0 -f3-1 -fx -f- -f1,,2 '-b1 -f1' '-b1 -d:' '-c1 -s' '-f1 -dab'; do cut $options; echo $?; done
