#!/bin/dash
#### a program in a pipeline gets split and globbed arguments
touch a.txt b.txt; x='1  2' y='*.txt' z=
seq $x $z | cat; ls $y | cat; basename "$x" | cat; echo "$(basename $y .txt 2>/dev/null)"
#### a missing program in a pipeline fails only its own place
nosuch | echo first; echo $?
echo | nosuch; echo $?
x=$(nosuch); echo $?
{ nosuch | cat; } 2>&1 | grep -c 'not found'
#### an unset variable fails only the member that uses it
set -u; cat $unset | echo ran; echo $?
#### a member's expansions leave the shell alone
n=1; basename $((n += 1)) | cat; basename ${m=3} | cat; echo "$n ${m-unset}"
#### a function hides a program in a pipeline
tr() { echo function; }; echo a | tr a b; echo "$(tr)"
#### a script with no first line runs in a pipeline
echo 'echo "script $1"' >s; chmod +x s; ./s one | cat; PATH=.:$PATH; echo "$(s two)"
#### a file that cannot be run gives way to a later one in PATH
mkdir one two three one/p; echo 'echo two' >two/p; echo 'echo three' >three/p; chmod +x three/p
PATH=$PWD/one:$PWD/two:$PWD/three:$PATH; p; p | cat; (p)
#### a program that moves is found again
mkdir one two; echo 'echo here' >one/p; chmod +x one/p
PATH=$PWD/one:$PWD/two:$PATH; p; mv one/p two; p | cat; p
#### a substitution does not make the shell remember a program
mkdir one two; echo 'echo old' >two/p; chmod +x two/p
PATH=$PWD/one:$PWD/two:$PATH; echo "$(p)"
echo 'echo new' >one/p; chmod +x one/p; p
#### unquoted words are split by the separators of the moment
count() { echo $#; }; x=a1b; count $x $((10 + 5)) $e
IFS=1; count $x $((10 + 5)) $(echo 212) "$x"; IFS=; x='a b'; count $x $e
#### a substituted pipeline has the status and output of its last member
x=$(echo a | tr a b | (cat; exit 3)); echo "$? $x"
x=$(exit 4 | true); echo $?
x=$( (sleep 0.05; touch late) | true); ls
