#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  sort f; echo "[$?]"
  sort -r f f; echo "[$?]"
  sort -uf f f; echo "[$?]"
  sort -k2n f; echo "[$?]"
  sort -z f; echo "[$?]"
  sort -V f; echo "[$?]"
done
#### numbers
printf '%s\n' 10 9 -1 -10 1.5 1.50 .5 -.5 -0 0 x '' ' 3' +4 1e3 007 \
  123456789012345678901 123456789012345678900 > f
for options in -n -nr -nu -ns -nru -g -gu; do sort $options f | paste -sd,; done
#### floating-point numbers
printf '%s\n' inf -inf nan x 1e-3 0x10 -2E2 1 1e400 2e399 -1e-400 0.0 10.0 1e1 | sort -g
#### sizes
printf '%s\n' 1G 2K 1024 1.5M -1K 0K 3k -2G 999M 1T | sort -h
#### versions
printf '%s\n' 1.10 1.9 1.9a 1.9~rc1 1.09 a-2.tar.gz a-10.tar.gz a.tar .hidden .. . '' v1_2 v1.2 > f
sort -V f; sort -rV f | paste -sd,; sort --sort=version -u f | paste -sd,
#### months
printf '%s\n' Dec ' feb' JANUARY nothing ma May | sort -M
#### case, blanks, punctuation and control characters
printf 'b\nB\n a\n_c\n\001d\nA\n' > f
for options in -f -fs -fu -fr -b -d -i -df; do sort $options f | paste -sd,; done
#### keys between blanks
printf 'b  2 x\na 10 y\nc\t2 w\na 9\n\n' > f
for keys in -k2 -k2b -k2,2n '-k2,2nr -k1' '-r -k2,2n' '-n -k2' '-k2,2n -s' '-k2,2n -u' -k2.2,2.3 \
  -k2.2b,2.2b -k3,2 -k9 '-b -k2,2 -k3r'; do sort $keys f | paste -sd,; done
#### keys between separators
printf 'b:2:x\na::y\nc:10\n:1:z\n' > f
for keys in -k2 -k2,2n -k3,3r -k1.2,2.1 '-k2,2 -k1,1r'; do sort -t: $keys f | paste -sd,; done
#### many lines with long common beginnings
seq 20000 | rev | sed 's/^/the same start /' > f
for options in '' -r -k4n '-s -k4.2,4.3' '-u -k4.1,4.4r' -V; do sort $options f | sha256sum; done
#### shuffling keeps equal lines together
{ seq 50; seq 50; } | sort -R > f
uniq f | wc -l; sort -nc f; echo $?
#### checks the order
printf 'a\nb\nb\n10\n' > f
sort -c f 2>&1; sort -C f 2>&1; echo $?; sort --check=quiet f 2>&1
head -n3 f | sort -c; echo $?; head -n3 f | sort -cu 2>&1
#### merges without sorting
seq 1 2 7 > odd; seq 2 3 11 > other; printf '9\n1\n' > unsorted
sort -mn odd other | paste -sd,; sort -mnu odd - < other | paste -sd,; sort -m unsorted odd
#### writes over one of its inputs
printf 'b\na\n' > f
sort -o f f; sort f -m -o f f; cat f
#### a missing input leaves the output alone
echo kept > out; mkdir d
sort -o out missing 2>&1; echo $?; sort d 2>&1; cat out
#### refuses options that make no sense
for options in -k0 -k1.0 -k1x -k, -tab -nh -k1,1gM '-c a b'; do sort $options; echo $?; done
#### options about resources leave the result as it is
seq 3 | sort -r -S 1M -T . --parallel=2; seq 3 | sort -S 50%; sort -S x; echo $?; sort --parallel=0; echo $?
#### two outputs or two separators are refused
seq 2 | sort -o a -o b; echo $?; ls; seq 2 | sort -t, -t:; echo $?; seq 2 | sort -t, -t,
#### large groups of equal keys, in either direction
seq 3000 | sed 's/\(.*\)\(.\)$/\2 x\1/; 0~9s/ .*//' > f
for options in -r -ru -n -rn -nu -rnu -sn -srn -k2r '-r -k1,1' '-r -k1,1n' '-u -k1,1r'; do
  sort $options f > g; md5sum < g; sort -c $options g && sort -m $options g g | md5sum
done
