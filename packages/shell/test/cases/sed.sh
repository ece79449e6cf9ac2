#!/bin/dash
#### every command on every kind of input
printf '' > empty; printf 'one\ntwo' > unterminated; printf 'one\r\ntwo\r\n' > crlf
printf 'öne\ntwö\no😀\n' > wide; printf 'one\0two\nt\377o\n' > binary
for f in empty unterminated crlf wide binary; do
  for s in '' p '$p' 1d 's/o.$/[&]/' 's/./x/2g' 'y/oö/Öo/' l = F G 'x' 'H;$!d;x' 'h;g' N 'N;P;D' '$!N;P' 'n;d' \
    'a x' 'i x' '$c x' 2q 2Q z '$a\' 'r crlf' 'R unterminated' 'w /dev/stdout'; do
    echo "$f $s"; sed "$s" $f; echo '|'
  done
done
#### addresses
for a in 3 '$' /4/ '\,4,' 2,4 4,2 '2,$' /2/,/4/ /2/,/2/ 2,/./ /3/,1 0,/1/ 1,/1/ 0~4 2~3 5~0 2,+2 /1/,+1 2,+0 \
  2,~4 4,~4 '2!' '2,11!' '2 , 3 ' '/1/,3' '$,1'; do
  echo "$a:" $(seq 12 | sed -n "${a}p")
done
#### a range whose ends are skipped
seq 8 | sed -n '2d;2,4p'; echo; seq 8 | sed -n '4d;2,4p'; echo; seq 8 | sed -n 'n;1,3p'; echo; seq 8 | sed -n '2,3d;2,3p'
#### flags of an address
printf 'One\ntwo\n' | sed -n '/one/Ip'; printf 'a\nb\n' | sed -n 'N;/^b/Mp;/^b/='
#### flags of s
for f in '' g 2 2g 9 p gp I Ig ' g'; do echo 'a A a a' | sed "s/a/x/$f"; done
printf 'a\nb\n' | sed 'N;s/^/>/Mg;s/$/</mg;s/<.>/!/M;s/\`/[/Mg'; seq 3 | sed -n 's/2/x/w out'; cat out
#### empty matches
for p in 'x*' 'b*' '^' '$' 'a*' '\(b\|\)'; do echo 'abbé😀' | sed "s/$p/-/g;s/-/=/2"; done 2>&1 | cut -c1-3
echo baaac | sed 's/a*/x/g'; echo baaac | sed 's/a*/x/2'; echo | sed 's/x*/-/g'
#### replacements
for r in '&&' '\&' '\\' '\0' '\2\1' '\n' '\t' '\/' '\U&' '\u\1 \u\2' '\U\1\E \2' '\L\uXY&' '\U\lab' '\u\3\1' '\x26\x41' \
  '\o101\d066' '\cA' '\xc3\xa9' '\q' 'a\
b'; do
  echo 'héllo world' | sed "s/\(.*\) \(w.*\)\(x*\)/$r/"
done
#### delimiters
echo a/b | sed 's|/|\||'; echo 'a|b' | sed 's|a\|b|x|'; echo a/b | sed 's/[/]/x/'; echo a,b | sed 's,\,,;,'
echo 'a]/b' | sed 's/[]/]*b//'; echo a/1 | sed 's/[[:digit:]/]//g'; echo a | sed 's&a&\&&'; echo 'a;b}' | sed 's/;/}/;s/}$//'
#### escapes in a pattern
printf 'a\tb\nc\n' | sed 'N;s/\t/T/;s/\n/N/'; printf 'a\tb\nc\n' | sed 'N;s/[\t\n]/_/g'; printf 'a\r\n' | sed 's/\r$//'
printf 'a\nb\n' | sed 'N;s/[^\n]*/x/'; echo 'é' | sed 's/\xc3\xa9/e/'; printf 'a\0b\n' | sed 's/\x00/0/'; printf '%s\n' 'a\nb' | sed 's/\\n/N/'
#### an empty pattern is the last one used
echo abab | sed '/b/s//X/g'; printf 'a\nb\n' | sed '/a/bx;/b/bx;:x;s//[&]/'; echo a | sed 's//x/'; echo $?
#### text of a, i and c
seq 2 | sed '1a  one; p }'; seq 1 | sed 'a\  two'; seq 1 | sed 'i\
  three\
four\tx\\'; seq 1 | sed -e 'a\' -e five -e 'i six'; seq 4 | sed '2,3c x'; seq 4 | sed '2,3!c x'; seq 4 | sed '2,3{c x
}'; seq 3 | sed '2,9c x'; seq 2 | sed 'a x
N'; seq 2 | sed -n '1{a x
n;p}'; seq 2 | sed 'a x
q'; seq 2 | sed 'a x
Q'; seq 1 | sed 'a x
d'
#### blocks, labels and comments
seq 6 | sed -n '2,5{/3/!{p};4{p;p}}'; seq 3 | sed ':a;N;$!ba;s/\n/,/g'; echo 1234567 | sed -E ':a;s/([0-9])([0-9]{3})($|,)/\1,\2\3/;ta'
seq 3 | sed 's/2/x/;T;s/$/!/'; seq 3 | sed -n '2{b};p # note'; seq 2 | sed ' ; 1 d ;; '; seq 2 | sed '#n
1p'; seq 2 | sed 's/1/x/;n;t;s/$/!/'
#### the hold space
seq 4 | sed '1!G;h;$!d'; seq 4 | sed -n 'x;$p'; printf 'a\na\nb\n' | sed '$!N;/^\(.*\)\n\1$/!P;D'
#### y and l
echo a/b | sed 'y/\/a/\n\t/'; printf 'a\\b\n' | sed 'y/\\/|/'; printf 'a\tb\\\033é\n' | sed -n l
seq 40 | tr -d '\n' > t; sed -n l t; sed -n 'l 20' t; sed -n 'l 0' t; sed -n -l 30 l t
#### quitting
seq 5 | sed 2q7; echo $?; seq 5 | sed '2Q 3'; echo $?; yes | sed 2q; seq 4 > t; { sed 1q; sed -n 2q; cat; } < t; seq 3 | { sed -u 1q; cat; }
#### several files
seq 2 > a; printf 3 > b; : > c
sed -n '$p;1=' a b c; echo; sed -s -n '$p;1F' a b c a; sed '' b b; echo; echo in | sed F a -; sed -s 'N;s/\n/+/' b a; sed -s '/2/,/1/d' a a
#### reading and writing files
seq 2 > a; printf x > b
sed 'r b' a; sed '1r missing' a; seq 3 | sed 'R a'; sed '0r b' a; echo in | sed '1r /dev/stdin' a; sed 'R missing' a
sed -n -e '1w o' -e '2w o' -e '9w none' a; cat o none; sed -n 'N;W o' a; cat o; sed -n 'w /dev/stderr' a 2>&1
#### running commands
echo 'echo a; echo b' | sed e; echo x | sed 'e echo first'; echo 2 | sed 's/.*/expr & + 1/e'; echo a | sed --sandbox 'w f'; echo $?
#### scripts from files
printf '#n\n# note\n2p\n$a\\\nend\n' > s; seq 3 | sed -f s; echo 1d > t; seq 3 | sed -f t -e 's/2/x/'; echo 2d | sed -f - s
#### lines that end with a null byte
printf 'a\nb\0c' | sed -z 's/\n/,/;s/^/>/;$!G'; printf 'a\0b\0' | sed -z 'N;=;l;D'
#### editing in place
seq 3 > a; seq 2 > b; chmod 751 a; mkdir old
sed -i '1d;$a end' a b; cat a b; stat -c %a a; sed -i.bak 1q a; cat a a.bak; sed -n -i'old/*' p b; cat old/b
sed --in-place=~ -e 'w /dev/stdout' -e 's/2/x/' b; cat b; ls
#### editing in place through a link
echo a > f; ln -s f one; ln -s f two; sed -i s/a/b/ one; cat f; sed -i --follow-symlinks s/a/c/ two; cat f one; test -L one; echo $?; test -L two; echo $?
#### editing in place what cannot be
mkdir d; echo a > f; echo a > d/f; chmod 555 d
sed -i s/a/b/ missing f; echo $?; sed -i p d; echo $?; sed -i p; echo $?; sed -i p d/f; echo $?; sed -i'none/*' p f; echo $?; cat f d/f; ls . d
#### files that cannot be read or written
echo a > f; sed p missing f 2>&1; echo $?; sed 'w none/f' f; echo $?; sed -f missing f; echo $?
#### malformed scripts
for s in k 's/a/b' 's/a/b/k' 's/a/b/gg' 's/a/b/0' 's/a/\1/' 'y/a/bc/' '/a' 1 '1,p' 0p '}' 'pp' a ':' '1,2q' 'w' '1!!p' 's/\(/x/'; do
  sed "$s" /dev/null 2>&1 | sed 's/char [0-9]*//'
done
sed -e p -e 'p;k' /dev/null 2>&1; sed '{p' /dev/null; echo $?; sed 'b none' /dev/null; echo $?; sed; echo $?; sed -k p; echo $?
