#!/bin/dash
#### formats
printf hello > 'a b'; : > e; ln -s e l; touch -h -d '2001-02-03 04:05:06' 'a b' e l
stat -c '%n|%N|%s|%F|%a|%A|%f|%h|%B|%y|%Y' 'a b' e l; stat -Lc '%N %F' l; stat -c %F . /dev/null
stat -c '[%5s][%-5s][%05a][%#a][%.1n][%.3Y][%%][%q]\n%' 'a b'; stat --printf '%s\t\101\n' e
[ "$(stat -c '%U %G %u %g' e)" = "$(id -un) $(id -gn) $(id -u) $(id -g)" ] && echo owners
#### the usual report
touch -d 2001-01-01 f; ln -s f l
stat f | grep -e File -e Modify; stat l | head -n 1; stat f | cut -c1-7; stat -t f | wc -w; stat -fc %l .
#### goes on after a failure
touch f; stat -c %n missing f 2>&1; echo $?
#### du sums files
mkdir -p d/e; head -c 3000 /dev/zero > d/a; head -c 100 /dev/zero > d/e/b.o
du -b d/a d/e/b.o; du -cb d/a d/a d/e/b.o; du --apparent-size d/a; du -h --apparent-size d/a; du -b0 d/a
du -b missing d/a 2>&1; echo $?; du -b -t 200 d/a d/e/b.o; du -b -t -200 d/a d/e/b.o; du --apparent-size -BK d/a
#### du chooses what to show
mkdir -p d/e/f; touch d/a d/e/b.o; ln -s d l
for options in '' -a -s -d1 -S '-a --exclude=*.o' '-a --exclude=e/f' -c; do echo "$options"; du --inodes $options d | sort; done
du --inodes l; du --inodes -sH l; du --inodes -sL .; du --inodes -s d/e d; du -as 2>&1
#### du counts what it can
mkdir -p d/shut; chmod 0 d/shut; du --inodes d 2>&1; echo $?
#### df's headings
for options in '' -h -P -T -m --output=size,avail,target; do df $options . | head -n 1 | tr -s ' ' | sed 's/^ //'; done
df . . | wc -l; df missing 2>&1; echo $?; df -t none-such 2>&1
#### sync
touch f; sync; sync f; echo $?; sync missing 2>&1; echo $?
#### du -l counts a file each time that it is named
echo hello > f; du -bc f f; du -lbc f f
