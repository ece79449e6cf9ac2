#!/bin/dash
#### lines that are added, deleted and changed
seq 12 > a; seq 12 | sed '1d; 4s/$/x/; 5d; 8a new' > b; echo last >> b
diff a b; echo $?; diff b a; diff a a; echo $?; diff -s a a; diff -q a b; echo $?
#### unified hunks join when their context touches
seq 30 > a; seq 30 | sed '1d; 8s/$/x/; 16s/$/y/; 30a end' > b; touch -d 2020-01-02 a b
diff -u a b; for context in -U0 '-U 1' --unified=99; do diff $context -L old --label new a b; done
#### empty, unterminated, CRLF and non-ASCII input
: > e; printf 'a\nb' > u; printf 'a\nb\n' > t; printf 'a\r\nb\r\n' > c; printf 'a\né\377\n' > n
for x in e u t c n; do for y in e u t c n; do diff $x $y; diff -u -L $x -L $y $x $y; done; done
#### binary files
printf 'a\0b\n' > a; printf 'a\0c\n' > b; cp a c
diff a b; echo $?; diff -q a b; diff -s a c; echo $?; diff -a a b | od -c
#### case and white space
printf 'one two\nThree\n four\nfive \nsix\n' > a; printf 'one   two\nthree\nfour\nfive\r\ns ix' > b
for options in -i -b -w -Z -iw -qiw -qb -siw; do echo "$options"; diff $options a b; echo $?; done
#### a change among repeated lines is put where it reads best
printf '%s\n' 'f() {' a '}' '' 'h() {' c '}' > a
printf '%s\n' 'f() {' a '}' '' 'g() {' b '}' '' 'h() {' c '}' > b; diff a b; diff b a
printf '%s\n' x a a a y > a; printf '%s\n' x z a a y > b; diff a b
printf '%s\n' a b c a b b a > a; printf '%s\n' c b a b a c > b; diff a b
#### standard input, and a file against a directory
mkdir d; echo old > f; echo new > d/f
echo new | diff f -; echo new | diff - d/f; echo $?; echo x | diff - -; diff f d; diff d/ f; diff - d; echo $?
#### directories
mkdir -p a/both a/left a/kind b/both; echo 1 > a/both/f; echo 2 > b/both/f; echo 3 > a/left/g
echo same | tee a/same > b/same; echo x > 'b/new one'; echo y > b/kind; echo 1 > a/z.o; echo 2 > b/z.o
find a b -exec touch -d 2020-01-02 {} +
for options in '' -r -rq -rs -N -ruN '-r -x *.o --exclude kind'; do
  set -f; diff $options a b; echo "$options: $?"
done
diff a/ b/ -r; diff -r a a; echo $?
#### missing files are empty under -N
echo x > f; mkdir d; echo y > d/g; diff -N f none; diff -N none f; echo $?; diff -rN d none; diff -N none gone; echo $?
#### errors do not end the comparison
mkdir a b; echo 1 | tee a/x a/y > a/z; echo 2 | tee b/x b/y > b/z; chmod 0 a/x; ln -s none a/l; ln -s none b/l
diff a b 2>&1; echo $?; diff none a/y 2>&1; echo $?; diff a/y; echo $?; diff -U x a/y b/y; echo $?
#### a loop of links ends
mkdir a b; ln -s . a/loop; ln -s . b/loop; echo 1 > a/x; echo 2 > b/x; diff -r a b 2>&1; echo $?
#### long files
seq 3000 > a; sed '0~7s/$/x/; 0~500d' a > b; diff a b | md5sum; seq 300 | tac | diff a - | grep -c '^[<>]'
#### files too unlike for the shortest edit still get a true one
seq 4200 > a; tac a > b; diff -U 9999 a b > patch
sed -n '4,$s/^[ -]//p' patch | cmp - a && sed -n '4,$s/^[ +]//p' patch | cmp - b && echo true
#### only a missing file is dated 1970
echo old > f; echo new | diff -u f - | grep -c 1970; diff -uN f none | grep 1970
