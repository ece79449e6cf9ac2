#!/bin/dash
#### a command that ends in time
timeout 5 sh -c 'echo in time; exit 3'; echo $?; timeout 0 sleep 0.05; echo $?; echo piped | timeout 1m cat
#### a command that does not
timeout 0.05 sleep 5; echo $?; timeout --preserve-status 0.05 sleep 5; echo $?
#### other signals
for s in INT 1 SIGUSR1 KILL; do timeout --preserve-status -s $s 0.05 sleep 5; echo $?; done
#### the signal comes once, and can be caught
timeout --foreground 0.2 sh -c 'trap "echo caught" TERM; sleep 0.5'; echo $?
#### kills a command that ignores the signal
timeout -k 0.1 0.2 sh -c 'trap "" TERM; sleep 5'; echo $?
#### ends what the command started
timeout 0.2 sh -c '{ sleep 0.5; echo survived; } & wait' | cat
timeout --foreground 0.2 sh -c '{ sleep 0.5; echo survived; } & wait' | cat
#### ends a stopped command
timeout 0.2 sh -c 'kill -STOP $$'; echo $?
#### passes on a signal
timeout 5 sleep 5 & sleep 0.2; kill $!; wait $!; echo $?
#### says what it sends
timeout -v 0.05 sleep 5 2>&1 | cut -d ' ' -f 1-6
#### its own failures
touch plain
for a in '' 1 'x true' '-1 true' '-s NONE 1 true' '1 ./plain' '1 missing'; do timeout $a; echo $?; done
#### sleep
for a in 0 .01 '0.01s 0.0001m' 1e-2 '' x 1x -1 '1 -- -1' 1.2.3; do sleep $a; echo $?; done
timeout 0.05 sleep infinity; echo $?
