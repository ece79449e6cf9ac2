#!/bin/dash
#### selects lines, and its status says whether it did
printf 'oak\nelm\nash\n' > t
grep a t; echo $?; grep z t; echo $?; grep -v a t; echo $?; grep -v '' t; echo $?
#### every kind of input under every kind of report
printf '' > empty; printf 'one\ntwo' > unterminated; printf 'one\r\ntwo\r\n' > crlf
printf 'öne\ntwö\no😀\n' > wide; printf 'one\0two\nno\n' > nul; printf 'one\nt\377o\nno\n' > bytes
for f in empty unterminated crlf wide nul bytes; do
  for o in -G -c -vc -n -v -o -ob -l -L -q -a -I -Ic -IL -z -zc -w -x -i -m1 -A1 -B1 -Hn; do
    echo "$f $o"; grep $o 'o.\?' $f 2>&1; echo "= $?"
  done
done
#### a carriage return is part of the line
printf 'a\r\na\n' | grep -n 'a$'
printf 'a\r\na\n' | grep -c 'a.$'
#### a byte that is not UTF-8 is no character
printf 'a\377b\n' | grep -c 'a.b'
printf 'a\377b\n' | grep -c 'a[^x]b'
printf 'a\377b\n' | grep -c "$(printf '\377')"
#### several patterns
printf 'oak\nelm\nash\n\n' > t; printf 'oak\nsh' > p; : > none; echo > blank
grep -e oak -e elm t; grep -f p -e '^e' t; grep 'oak
elm' t; grep -f none t; echo $?; grep -vcf none t; grep -cf blank t; echo elm | grep -f - t
printf 'aa\nbb\nab\n' | grep -e '\(a\)\1' -e '\(b\)\1'
#### many plain strings
seq 100 7 999 > p; printf 'Éa\nword\nword-two\n' >> p
seq 1 3000 | grep -cFf p; seq 1 3000 | grep -cxf p; seq 1 3000 | grep -cvwf p
echo 'x1071 107 éA WORD-TWO' > t; echo word-twos >> t
grep -of p t; grep -owif p t; echo >> p; echo zzz | grep -f p; echo zzz | grep -xf p
#### many patterns of both kinds
seq 1000 3 3000 | sed 's/^1./&./;s/^2.7/^&/' > p
seq 1 30000 | grep -f p | sha256sum; seq 9000 30000 | grep -of p | sha256sum; seq 1 30000 | grep -cxf p
echo '^[5-6]*$' >> p; seq 1 1000 | grep -f p
#### fixed strings
printf 'a.c\nabc\n[x]\n\\\n*\n' > t
grep -F a.c t; fgrep '[x]' t; grep -F '\' t; grep -Fx '*' t; grep -Fi A.C t
#### ignoring case
printf 'Élan\nélan\nELAN\n' > t
grep -i élan t; grep -ic LAN t; grep -i '^[e]' t; grep -i --no-ignore-case elan t; grep -ic '^[^E]' t
#### whole words and lines
printf 'cat\ncats\nbobcat cat\ncat_\nécat\n(cat)\n\n' > t
grep -nw cat t; grep -nx cat t; grep -nwx cat t; grep -now 'cats\?' t; grep -nx '' t; grep -nxE 'cat|cats' t
echo 'ab-cd ab-c' | grep -ow 'ab\(-c\)\?'
#### only the matches
echo 'ab abab éab' | grep -ob ab; echo abc | grep -o 'x*'; echo $?; echo abbc | grep -oE 'b*'
echo aaa | grep -o '^a'; echo abcd | grep -oE 'a|ab|abc'; echo abcd | grep -o -e ab -e abc; echo a | grep -ov b
#### context
seq 1 20 > t
grep -A1 5 t; echo; grep -n -B2 '^1\?0\|^1$' t; echo; grep -2 -b '^[48]' t; echo; grep -C1 -A0 7 t t
grep -A0 --group-separator=== '^[124]$' t; grep -C1 --no-group-separator 9 t; grep -o -C1 5 t; grep -v -A1 -n '[1-7]' t
#### context across many reads
seq 1 60000 > t
grep -n -B 15000 '^40000$' t | sed -n '1p;$p'; grep -n -A 15000 '^2$' t | sed -n '$p'; grep -C2 -nb 000 t | sha256sum
#### a limit on the count
seq 1 30 > t
grep -m2 1 t; grep -cm3 1 t; grep -vm2 1 t; grep -m1 -A2 -n . t; grep -m0 1 t; echo $?; grep -m1 2 t t
{ grep -m1 28; cat; } < t
yes | grep -m2 y; yes | grep -q y; yes | grep -l y
#### names
echo a > one; echo b > two
grep a one two; grep -h a one two; grep -Hh a one; grep -hH a one; grep -c a one two; grep -l a one two
grep -L a one two; echo $?; grep -L z one; echo $?; grep -lc a one two; echo a | grep a - one; echo a | grep -H --label=in a
grep -lZ a one; grep -Zn a one two; grep -cZ a one two; grep -THn a one
#### lines that end with a null byte
printf 'a\nb\0c\0' | grep -z 'a.b'; printf 'a\nb\0b' | grep -zn '^b'
#### colour
echo 'a cat, a cat' > t; echo dog >> t
grep --color=always -Hnb cat t; grep --color=always -o c.t t; grep --colour=always -v -B1 cat t
grep --color=always -c cat t t; grep --color=always -l cat t; grep --color cat t; grep --color=never cat t
#### directories
mkdir -p d/e d/.git; echo x > d/a.c; echo x > d/e/b.h; echo x > d/.git/c; ln -s a.c d/link; ln -s d top
for o in -r -R -rh -rc '-r --include=*.c' '-r --exclude=*.c' '-r --exclude-dir=.git --exclude-dir=e/' \
  '-r --include=*.[ch] --exclude=a*' '-r --exclude=*.c --include=a*' '-d recurse'; do
  echo "$o"; (set -f; grep $o x d | sort)
done
grep -r x top/ | sort; grep -r x d/a.c; (cd d; grep -r x | sort; grep -rl x . | sort)
grep x d 2>&1; echo $?; grep -d skip x d; echo $?; grep --include='*.h' x d/a.c d/e/b.h
echo '*.h' > globs; grep -rl --exclude-from=globs x d | sort
#### links that loop or dangle
mkdir d; echo x > d/f; ln -s . d/self; ln -s nowhere d/dangling
grep -r x d; echo $?; grep -R x d 2>&1 | sort
#### files that cannot be read
echo a > good; echo a > secret; chmod 0 secret
grep a missing good secret 2>&1; echo $?; grep -s a missing good 2>&1; echo $?
grep -q a missing good; echo $?; grep -q z missing; echo $?; grep -f missing good 2>&1; echo $?
#### does not read its own output
echo a > f; grep a f 2>&1 >> f; echo $?; cat f
#### bad options
for o in -k -m1x -Ax '-E -F' --binary-files=x; do grep $o a /dev/null; echo $?; done; grep; echo $?
#### a pattern that starts with a dash
echo '-v' | grep -- -v; echo '-v' | grep -e -v; echo '-5' | grep -e -5
#### a number among other letters is the context
seq 30 | grep -n2 15; seq 30 | grep -1n 15; seq 30 | grep -x10n 15
#### every word for --color
for when in yes force tty if-tty no none; do echo ab | grep --colour=$when a; done
#### runs of lines with a word or an anchor, across many chunks
seq 30000 | sed '0~7s/$/ é/; 0~11s/.*//' > f
for pattern in 7 '^$' '^1' '9$' '^25[0-4]$' '^' é '77\|^88\|99$' '[[:space:]]' '1$2'; do
  for option in -e -ve -ce -ne; do grep $option "$pattern" f | md5sum; done
done
tr '\n' '\0' < f | grep -z '^2.*5$' | md5sum
