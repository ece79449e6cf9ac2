#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  cat f f | uniq; echo "[$?]"
  sort f f | uniq -c; echo "[$?]"
  uniq -z f; echo "[$?]"
  uniq -f1 f; echo "[$?]"
done
#### what is printed of each run
printf 'a\na\nb\nc\nc\nc\nC\n' > f
for options in -c -d -u -cd -du -D -i -ic --all-repeated=separate --all-repeated=prepend \
  --group --group=prepend --group=append --group=both; do uniq $options f | paste -sd,; done
#### which part is compared
printf '1 ab\n2 ab\n3  ab\n3  ac\n4\n5\n' > f
for options in -f1 -1 -s2 -w1 '-f1 -s1 -w2' -w0 -f9; do uniq $options f | paste -sd,; done
#### runs that are longer than one read
{ yes a | head -n 100000; echo b; } | uniq -c
#### writes to a second operand
printf 'a\na\n' > in
uniq in out; uniq - out2 < in; cat out out2
#### a missing input makes no output file
uniq missing out 2>&1; echo $?; ls
#### refuses options that make no sense
for options in -fx -cD '--group -c' --group=x 'a b c'; do uniq $options; echo $?; done
