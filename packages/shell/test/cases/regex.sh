#!/bin/dash
#### basic syntax
printf '%s\n' 'ab' 'aab' 'a*b' 'a+b' 'a?b' 'a|b' '(a)' 'a{2}' '^a' 'a$' 'a^b$c' '*a' 'a.b' 'a\b' '' > t
for p in 'a*b' '*a' '^*' '\(*a\)' 'a\*b' 'a+b' 'a\+b' 'a?b' '^a\?b' 'a|b' '^b\|a$' '(a)' 'a{2}' 'a\{2\}' \
  'a\{1,\}b' '^a\{,1\}b' 'a\{0\}b' '^^' '$$' 'a^b$c' '\(^a\)' '\(b$\)' 'a\.b' 'a\\b' '^$' '\(\)' 'a\|' 'a**'; do
  printf '%s: ' "$p"; grep -on -- "$p" t | tr '\n' ' '; grep -c -- "$p" t
done
#### extended syntax
printf '%s\n' 'ab' 'aab' 'abab' 'a+b' 'a|b' '(a)' 'a{2}' 'a{' 'a{x}' 'a)' '' > t
for p in 'a+b' 'a\+b' '(ab){2}' 'a{2}' 'a\{2\}' 'a{' 'a{x}' 'a{,2}b' 'a{1}{2}' 'a)' '\(a\)' '^(a|b)+$' \
  'a||b' '(|a)b' '()' 'a^b' 'a$b' '(^|b)a' 'a+?' '(a*)*b' '(a*)+'; do
  printf '%s: ' "$p"; grep -Eon -- "$p" t | tr '\n' ' '; grep -Ec -- "$p" t
done
#### bracket expressions
echo 'aZ5 _-]^\[.é€😀' > t
for p in '[]]' '[^]a]' '[a-]' '[-a]' '[]-a]' '[\]' '[[]' '[a^]' '[[.-.]]' '[[=a=]]' '[é😀]' '[^é]' '[ -/]' \
  '[[:digit:][:upper:]_]' '[^[:alnum:]]' '\w' '\W' '\s' '\S' '.$'; do
  printf '%s: ' "$p"; grep -o -- "$p" t | tr '\n' ' '; echo
done
#### character classes
printf 'aF9 \t!~\001éÉß日€²\n' > t
for c in alpha alnum upper lower digit xdigit blank space cntrl punct graph print; do
  printf '%s: ' $c; sed "s/[^[:$c:]]//g" t
done
#### edges of words
for p in '\<' '\>' '\b' '\B' '\<.' '.\>' '\`' "\\'"; do echo 'ab c_d, e' | sed "s/$p/<&>/g"; done
echo 'été thé' | sed 's/\<./[&]/g'; echo 'été thé' | grep -c '\bt\b'
#### the longest of the leftmost matches
echo ab | sed -E 's/a|ab/X/'; echo abcd | sed -E 's/(a|ab)(c|bcd)/[\1,\2]/'; echo xyz | sed -E 's/x?(xyz)?/[&]/'
echo aabab | sed -E 's/a*(ab)*/[&]/'; echo 'abc abc' | sed -E 's/\<(a|ab)/[&]/g'; echo ab | sed -E 's/|a/[&]/'
echo 'k: v: w x' | sed 's/.*: */[&]/'; echo ABC. | sed -E 's/a|abc|ab/[&]/I'
#### groups
echo abc | sed -E 's/(a|b|c)*/\1/'; echo ab | sed -E 's/(x)?(a)/[\1,\2]/'; echo a=b=c | sed -E 's/(.*)=(.*)/\2 \1/'
echo ab | sed -E 's/((a)|b)*/[\1,\2]/'; echo abcdefghi | sed -E 's/(.)(.)(.)(.)(.)(.)(.)(.)(.)/\9\10/'
#### back-references
printf '%s\n' abab abba aA 'the the' b éé > t
grep '^\(.*\)\1$' t; grep -E '(.)(.)\2\1' t; grep -i '^\(a\)\1' t; grep -E '\b(\w+) \1\b' t; grep -E '^(a)?b\1$' t
echo aabbbcd | sed 's/\(.\)\1*/\1/g'; echo 'aaaa.' | sed -E 's/(a|aa)\1/[&]/'
#### malformed patterns
for p in '\(' '\)' '[' '[a' '[[:alpha:]' '[[:nope:]]' '[z-a]' 'a\' '\1' '\(a\1\)' 'a\{1' 'a\{2,1\}' 'a\{x\}' \
  'a\{99999\}' '[:space:]' '[[.ab.]]'; do
  grep -- "$p" /dev/null; printf '%s\n' "$p $?"
done
for p in '(' ')' 'a{1' '*a' 'a|*' '(+a)' 'a{2,1}'; do sed -E "s/$p//" /dev/null; echo "$p $?"; done
