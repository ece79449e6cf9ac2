#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  sha256sum f - < f; echo "[$?]"
done
#### forms of output
echo text > f
sha256sum -b f; sha256sum --tag f; sha256sum -z f
#### names that need escapes
name=$(printf 'a\\b\nc'); echo text > "$name"
sha256sum "$name" | tee sums; sha256sum -c sums
#### checks each form
echo text > f
{ sha256sum f; sha256sum -b f; echo '# note'; } | sha256sum -c; sha256sum --tag f | sha256sum -c
#### tells what failed
echo a > a; echo b > b; echo c > c
sha256sum a b c > sums; echo junk >> sums; echo changed > b; rm c
for options in '' --quiet --status --ignore-missing -w; do sha256sum -c $options sums 2>&1; echo $?; done
#### lines that are not sums
echo a > a
{ sha256sum a; echo junk; } > sums
sha256sum -c sums; echo $?; sha256sum -c --strict sums; echo $?; echo junk | sha256sum -c 2>&1
#### goes on after a missing file
echo text > f
sha256sum missing f 2>&1
#### the other algorithms
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  for sum in md5sum sha1sum sha512sum; do $sum f; $sum --tag f; $sum f | $sum -c; $sum --tag f | $sum -c; done
done
#### a sum of another algorithm is not checked
echo a > f; md5sum f | sha1sum -c; echo $?; sha256sum --tag f | md5sum -c; echo $?
