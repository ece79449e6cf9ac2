#!/bin/dash
#### empty, unterminated, CRLF, non-ASCII and binary input
for input in '' 'b 2\na 1' 'b 2\r\n\r\na 1\r\n' 'é 雪\n🙂 z\n' 'b\0 \377\n\303a\001\n'; do
  printf "$input" > f
  tail -n1 f; echo "[$?]"
  cat f | tail -n1; echo "[$?]"
  tail -n +2 f; echo "[$?]"
  tail -c3 f; echo "[$?]"
  cat f | tail -c +3; echo "[$?]"
  tail -zn1 f; echo "[$?]"
done
#### ten lines unless told otherwise
seq 20 > f
tail f; tail -2 f; tail +19 f; tail -4c f; tail -n0 f; tail -n -1 f; tail -n +0 f | wc -l; tail -n +99 f
#### a long file and a long pipe give the same lines
seq 50000 > f
tail -n 30000 f | sha256sum; cat f | tail -n 30000 | sha256sum; tail -c 100K f | sha256sum
cat f | tail -c 100K | sha256sum; tail -n +20001 f | sha256sum
#### asked for nothing, it reads nothing
yes | tail -vn0
#### starts where the last reader stopped
seq 4 > f
{ read -r line; tail -n 9; } < f
#### names the files when there are several
seq 2 > a; seq 3 4 > b
tail -n1 a - b < a; tail -qn1 a b; tail -vn1 a
#### goes on after a missing file and a directory
seq 2 > f; mkdir d
tail missing d f 2>&1
#### -f ends with a pipe
seq 3 | tail -fn2
#### -f gives up when it has no file
tail -f missing 2>&1
#### -f prints what is added, under each file's name
echo a1 > a; echo b1 > b
tail -f a b > out &
sleep 0.3; echo a2 >> a; sleep 0.3; echo a3 >> a; sleep 0.3; echo b2 >> b; sleep 0.3
kill $!; cat out
#### -f stays with a file that is renamed or cut short
echo first line > log
tail -f log > out 2>&1 &
sleep 0.3; mv log old; echo unseen > log; echo more >> old; sleep 0.3; echo new > old; sleep 0.3
kill $!; cat out
#### -F waits for the name and stays with it
tail -F -s 0.1 log > out &
sleep 0.3; echo one > log; sleep 0.3; mv log old; echo two > log; sleep 2
kill $!; cat out
#### --pid ends the following
echo early > log
{ sleep 0.3; echo late >> log; } &
tail -f -s 0.1 --pid $! log > out &
wait; cat out
