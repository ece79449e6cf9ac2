#!/bin/dash
#### sorts in byte order and hides dotted names
touch b B a10 a9 _x é 日本 😀 ｚ .hidden
ls; echo; ls -a; echo; ls -A; echo; ls -r; echo; ls -aA; echo; ls -f | sort; ls -U | sort
#### lists files first and then each directory under a heading
mkdir d e; touch z a d/x
ls e z d a; echo --; ls d; echo --; ls -d d e . z
#### goes on after a missing operand
mkdir d; touch d/x
ls missing d 2>&1; echo $?
ls '' d/x/ 2>&1; echo $?
#### an unreadable directory is serious only as an operand
mkdir -p top/shut top/z; chmod 0 top/shut
ls top/shut 2>&1; echo $?
ls -R top 2>/dev/null; echo $?
#### a directory that cannot be searched gives names alone
mkdir d; touch d/f; chmod 444 d
ls d; echo $?
ls -l d 2>&1; echo $?
#### -R goes depth first and does not follow links
mkdir -p a/b/c a/.h d; touch a/f a/b/g; ln -s ../a d/l
ls -R; echo --; ls -Ra a/; echo --; ls -RL d; echo --; ls -Rr a
#### -RL stops at a loop
mkdir a; ln -s . a/self
ls -RL a 2>&1; echo $?
#### sorts by time, size, extension and version
printf 123 > a.z; printf 1 > b10.c; printf 12345 > b9.c; printf 1 > c
touch -d 2001-01-01 a.z c; touch -d 2003-01-01 b10.c; touch -d 2002-01-01 b9.c
for option in -t -tr -S -Sr -X -v -tS -St --sort=size --sort=ext; do ls -m $option; done
#### puts directories first
mkdir m z; touch a n; ln -s m b
ls --group-directories-first; ls -r --group-directories-first
#### marks types
mkdir d; touch f x; chmod +x x; ln -s d l; ln -s nowhere n
for option in -F -p --file-type -Fp --indicator-style=slash; do ls -m $option; done; ls -FL l d
#### follows an operand that links to a directory, unless it is described
mkdir d; touch d/f; ln -s d l; ln -s nowhere n
ls l n; ls -d l; ls -F l; ls -FH l; ls -F l/; ls -L n 2>&1
#### long format
printf hello > a; head -c 12345 /dev/zero > big; chmod 4751 big; ln -s big link; ln -s gone dead
touch -h -d '2001-02-03 04:05:06' a big link dead
ls -go a big link dead; ls -goF link big; ls -goL link; ls -go1 a; ls -goh big; ls -go --si big
ls -go --block-size=K big; ls -go --block-size=1000 big; ls -goC a
#### long format names the owners
touch a
[ "$(ls -l a | cut -d' ' -f3,4)" = "$(id -un) $(id -gn)" ] && echo names
[ "$(ls -n a | cut -d' ' -f3,4)" = "$(id -u) $(id -g)" ] && echo numbers
[ "$(ls -lG a | cut -d' ' -f3,4)" = "$(id -un) 0" ] && echo no group
[ "$(ls -i a)" = "$(stat -c '%i %n' a)" ] && echo inode
#### a directory's long listing starts with its total
mkdir d; ls -l d; touch d/a; ls -s d; ls -sh d; ls -l d | head -n 1
#### time styles
touch -d '2001-02-03 04:05:06' a
for style in full-iso long-iso iso locale +%Y/%j; do ls -go --time-style=$style a; done
ls -go --full-time a; TZ=EST5 ls -go --full-time a
#### shows the hour for recent times and the year for others
touch -d '1 month ago' recent; touch -d '7 months ago' old; touch -d 'next month' future
ls -go recent old future | grep : | sed 's/.* //'
#### human sizes round up
for size in 0 1023 1024 1025 10239 10240 10241 1047553 1048576; do
  head -c $size /dev/zero > f; ls -goh f | cut -d' ' -f3
done
#### fills columns
touch one two three four five six seven eight nine ten a-much-longer-name 日本語 été
for width in 1 20 33 47 80 0; do ls -C -w $width; echo; ls -x -w $width; echo; ls -m -w $width; echo; done
COLUMNS=40 ls -C; ls -C -T0 -w 40; ls --format=across -w 40
#### leaves out what matches a pattern
touch a.c a.o a~ .b.o
ls -I '*.o'; ls -B; ls --hide='*.o'; ls -A --hide='*.o'; ls -a -I '.*'
#### quotes names
touch 'a b' "it's" "$(printf 'x\ny')" "$(printf 'bad\377')" 'q"\' plain
for option in -q -b -Q --quoting-style=shell-escape --quoting-style=shell-escape-always -N; do ls $option; done
ls -C --quoting-style=shell-escape
#### colours
mkdir d open sticky; chmod 777 open; chmod 1777 sticky; touch f x; chmod +x x; ln -s f l
export TERM=xterm
ls --color=always; ls -CF --color; ls --color=auto; ls --color=never
#### refuses what it does not know
ls -j 2>&1; echo $?
ls --sort=sideways 2>/dev/null; echo $?
ls -w wide 2>&1; echo $?
