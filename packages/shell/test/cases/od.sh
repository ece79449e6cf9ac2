#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  od f; echo "[$?]"
  od -c f; echo "[$?]"
  od -An -tx1z f; echo "[$?]"
  od -a f; echo "[$?]"
done
#### every type
printf 'PennOS\0\377\376\200\001 and more bytes' > f
for type in d1 d2 d4 d8 u1 u2 uI uL o1 o2 o4 o8 xC xS x4 x8 f4 fD; do od -t $type f; done
for option in -b -d -f -i -l -o -s -x; do od $option f; done
#### several types line up
echo 'twenty bytes or so.' | od -tx1 -c -td4z -tu2o1
#### floating-point numbers at the edges
printf '\0\0\200\077\0\0\0\200\0\0\200\177\0\0\300\377\001\0\0\0\315\314\314\075\0\044\164\111' | od -f
#### addresses, widths and byte order
for options in -Ad -Ax -An -w4 -w '-x --endian=big'; do seq 12 | od $options; done
#### skips and limits run across files
seq 5 > f
od -c -j 12 -N 5 f f; cat f | od -c -j 0x4 -N 010; od -j 11 f; echo $?
#### an offset as the last operand
seq 10 > f
od -c f +20; od f +22
#### repeated rows
head -c 70 /dev/zero > f
od f; od -v f; head -c 100000 /dev/zero | od -Ad
#### goes on after a missing file
echo text > f
od -c missing f 2>&1; od missing
#### refuses values that make no sense
for options in -tq -tx3 -Aq -jx -Nx; do od $options; echo $?; done
#### the second of two operands may be an offset
seq 20 > f; echo x > 10; od f 10; od -c f 4; od 10; od f f 10
