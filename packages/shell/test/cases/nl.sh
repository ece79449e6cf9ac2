#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  nl f; echo "[$?]"
  nl -ba f f; echo "[$?]"
done
#### which lines are numbered
printf 'a\n\n\n\nb1\n' > f
for options in -bt -ba -bn '-bp[0-9]$' '-ba -l2'; do set -f; nl $options f; done
#### how numbers look
for options in -nln -nrz '-w2 -s:' '-v -2 -i2 -nrz' -w1 '-v9 -w1 -bn -s雪'; do seq 2 | nl $options; done
#### sections
printf '%s\n' a '\:\:\:' head '\:\:' body '\:' foot '@:@:' last > f
nl f; nl -ha -fa -p f; nl -d@ f
#### goes on after a missing file
echo text > f
nl f missing f 2>&1
#### refuses values that make no sense
for options in -bx -nx -w0 -vx -l0; do nl $options; echo $?; done
