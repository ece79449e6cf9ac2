#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  tr a-z A-Z < f; echo "[$?]"
  tr -d '\r\0' < f; echo "[$?]"
  tr -c '[:alnum:]\n' '?' < f; echo "[$?]"
  tr -s '\200-\377' x < f; echo "[$?]"
done
#### sets of different lengths
echo abcdef | tr a-f xy; echo abcdef | tr -t a-f xy; echo abc | tr ab w-z; echo abc | tr aa xy
#### classes
for class in alnum alpha blank cntrl digit graph lower print punct space upper xdigit; do
  printf 'aG 9\t!\001\177é\n' | tr -cd "[:$class:]"; echo
done
echo Hello | tr '[:upper:][:lower:]' '[:lower:][:upper:]'
#### repeats
echo abcdef | tr a-f '[x*2][y*]z'; echo abcdefghij | tr a-j '[x*010]y'; echo abc | tr '[a*3]b' w-z
echo abc | tr a-c '[x*99999999999]'
#### escapes, and syntax that is not
echo 'a-b\[c]' | tr 'a\-\\' 123; echo 'a-[b]' | tr '[b]-' 1234; echo ab | tr '\141[=b=]' '\t\n'
echo 'a-z' | tr -d -- -a; echo 'a\' | tr '\' /
#### squeezing
echo 'aa  bb..cc' > f
tr -s ' a' < f; tr -s a-b x < f; tr -ds . a-c < f; tr -cs a-z '\n' < f
head -c 200000 /dev/zero | tr -s '\0' x
#### refuses sets and operands that make no sense
for operands in '' a '-d a b' '-ds a' 'a b c' 'z-a x' '[:no:] x' 'a [:digit:]' 'a-z [:upper:]' \
  '[a*] x' 'a [x*][y*]' 'a [x*9z]'; do set -f; tr $operands; echo $?; done
tr a ''
