#!/bin/dash
#### LC_ALL, then LC_CTYPE, then LANG chooses the locale
for setting in LC_ALL=C LC_ALL=POSIX 'LC_ALL=C.UTF-8 LANG=C' 'LC_ALL= LC_CTYPE=C LANG=C.UTF-8' \
  'LC_ALL= LANG=C'; do echo é | env $setting wc -m; done
#### wc counts each byte as a character in C
printf 'é 雪 a\377b\n' | LC_ALL=C wc -mc
#### grep matches bytes in C, and prints any line
export LC_ALL=C
printf 'é\nÉ\nab\ncaf\351\n雪\n' > f
for pattern in '^..$' '^...$' '[^ -~]' '[é]' 'é*$' '^[[:alpha:]]*$' '\W' "$(printf '[\200-\303]')" \
  "$(printf '\251')" 'f\b' '\(.\)\1'; do grep -n "$pattern" f; echo "[$?]"; done
grep -i é f; grep -v x f; grep -ob . f; seq 40 | sed '$a é' | grep -f - f
#### sed edits bytes in C
export LC_ALL=C
printf 'é雪 caf\351\n' > f
sed 's/./&,/g' f; sed 's/[\x80-\xff]//g' f; sed 's/c.f/\U&/' f; sed 's/é/\xc3\xa0/; s/../<&>/' f
sed 'y/é/ab/' f; sed -E 's/.|../<&>/' f; sed 's/caf/é/; s/[^ ]/./g' f
#### expr counts and matches bytes in C
export LC_ALL=C
expr length é; expr éa : '..'; expr index éa a; expr substr éa 2 2; expr é = é
