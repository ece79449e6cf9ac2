#!/bin/dash
#### whole numbers
for operands in 3 0 '2 4' '4 2' '-1 1' '10 -4 0' '1 5 3' '+1 0x3' '1e2 101'; do seq -s, $operands; done
#### fractions
for operands in '0 0.1 1' '1 2.5' '0.50 2' '-1 .5 0' '1 -0.25 0.3' '1e-2 1e-2 0.03' '-3 -1.5'; do
  seq -s, $operands
done
#### equal widths
for operands in '8 10' '-2 1' '001 3' '0.5 4 10' '10 -5 -5' '.5 2'; do seq -ws, $operands; done
#### formats
for format in %g %.2f 'n=%03g%%' %e '%-6.1f|' %+G; do seq -s' ' -f "$format" 1 1.5 4; done
seq -f %g 999999 1000001; seq -f %.0f 999999 1000001
#### numbers beyond 64 bits
seq 99999999999999999999 100000000000000000001
#### long runs
for operands in 120000 '-1500 2500' '999 3000' '1000 2999' '-s ,, 9000 12345' '-s é 3000'; do
  seq $operands | sha256sum
done
#### no end
seq inf | head -n 2500 | tail -n1; seq 0 -2 -inf | head -n2
#### refuses operands and formats that make no sense
for operands in '' x '1 0 2' '1 2 3 4' nan '-f %d 1' '-f x 1' '-f %g%g 1' '-w -f %g 1'; do
  seq $operands; echo $?
done
#### counts across chunks, as the numbers grow longer
seq 990 101000 | md5sum; seq -s ', ' 998000 1002001 | md5sum; seq -s '' 20000 | md5sum
