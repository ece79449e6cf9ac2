#!/bin/dash
#### goes on after a failure
touch f
mkdir a a no/x f/x '' b/ 2>&1; echo $?; ls
#### -p makes parents and accepts what exists
mkdir -pv a//b/../c/ a . /; echo $?
touch f; ln -s gone dead; ln -s a l; mkdir -p f f/x dead l/d 2>&1; find a | sort
#### -m sets the mode of the last directory alone
mkdir -m 777 a; mkdir -p -m u=rx,go= b/c; mkdir -m 1700 d; mkdir -m -w e; (umask 777; mkdir -p f/g)
stat -c '%a %n' a b b/c d e f f/g; mkdir -m 9 x 2>&1
#### rmdir removes only empty directories
mkdir -p e full/x; touch f; ln -s full l
rmdir -v e full f missing l . 2>&1; echo $?; rmdir --ignore-fail-on-non-empty full; echo $?
#### rmdir -p goes up until it fails
mkdir -p a/b/c x/y; touch a/f
rmdir -p a/b/c/ x/y 2>&1; echo $?; find . | sort
