#!/bin/dash
#### arithmetic
set -f
for e in '1 + 2 * 3' '( 1 + 2 ) * 3' '7 - 2 - 1' '-7 / 2' '-7 % 2' '1 - 1' '007 + 0' '007' '-0' '-- -1 + 2' \
  '99999999999999999999 * 99999999999999999999'; do
  expr $e; echo "= $?"
done
#### comparisons
for o in '<' '<=' = == != '>=' '>'; do
  echo "$o" $(expr 9 "$o" 10) $(expr 9 "$o" 10x) $(expr 01 "$o" 1) $(expr é "$o" z) $(expr '' "$o" a)
done
#### or and and
expr a \| b; expr '' \| b; expr 0 \| ''; expr a \& b; expr a \& 00; expr 1 \| 1 / 0; expr 0 \& a + 1; expr 0 \| 2 \& 3; expr ''; echo $?
#### matching
expr abc : a.; expr abc : b; echo $?; expr abc : '.\(.\)'; expr abc : '\(x\)*'; echo $?; expr héé : '.*'; expr abc : '^a'
expr match ab 'a\|ab'; expr ab : 'x\|b'; expr 'a
b' : 'a.b$'; expr abab : '\(ab\)\1'; expr 12 : '.*' + 1; expr "$(printf 'a\r')" : '.*'; expr "$(printf 'a\377b')" : '.*'
#### strings
expr length hé😀; expr length ''; expr substr hé😀lo 2 2; expr substr abc 2 99; expr substr abc 0 1; expr substr abc x 1; expr substr abc 1 -1
expr index hé😀lo ol; expr index abc x; expr + length; expr length + length; expr length abc + 1; expr length "$(printf 'a\377')"
#### errors
set -f
for e in '1 +' '1 2' '( 1' '( 1 2' ')' 'a + 1' '1 / 0' '1 % 0' '+1 + 1' 'length' 'a : \('; do expr $e; echo "$e = $?"; done; expr; echo $?
