#!/bin/dash
#### basename and dirname split a path
for path in '' / // a a/ /a a/b a//b// /a/b.c . .. ../é 'a b/c d'; do echo "[$(dirname "$path")] [$(basename "$path")]"; done
#### suffixes and many operands
basename a/b.c .c; basename .c .c; basename b.c/ c; basename a -x; basename -a a/b c/d; basename -s .c a.c b.h
basename -z a/b; dirname -z a/b c; basename -- -x; basename a b c 2>&1; basename 2>&1; dirname 2>&1
#### mktemp makes private files with new names
export TMPDIR=.
a=$(mktemp); b=$(mktemp -d); [ "$a" != "$b" ] && stat -c '%a %F' "$a" "$b"; mkdir d
for options in '' aXXX aXXXX.txt '--suffix=.c XXX' '-p d' '-p d XXX' '-t XXX' '--tmpdir XXX' '--tmpdir=d XXX' '-d d/XXX'; do
  mktemp $options | tr 'A-Za-z0-9' x
done
[ -e "$(mktemp -u)" ] || echo not made
#### mktemp explains failures
for options in aXX no/XXX '-d no/XXX' '-q no/XXX' 'XXX XXX' XXX/a '--suffix=a XXXb' '-t a/XXX' '-p . /XXX'; do mktemp $options 2>&1; echo $?; done
