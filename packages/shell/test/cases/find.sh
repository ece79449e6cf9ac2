#!/bin/dash
#### prints paths as they were begun
mkdir -p d/e; touch d/e/f
find; find d/ ./d/e d/e/f; find missing d '' 2>&1; echo $?; find d -print0; find -- d -maxdepth 0
#### names and paths
mkdir Src; touch Src/a.c Src/B.C .c 'x y' é.c; ln -s Src/a.c l
t() { echo "$*:" $(find . "$@" | sort); }
t -name '*.c'; t -iname '*.c'; t -name '?.c'; t -name '[a-b]*'; t -name 'x y'; t -name .
t -path './S*c'; t -ipath '*src/*'; t -wholename ./l; t -lname '*.c'; t -ilname 'src*'; find Src/ -name Src
#### regular expressions match the whole path
touch a.c aa.h 'a+' b1 B22
t() { echo "$*:" $(find . "$@" | sort); }
t -regex 'a.c'; t -regex '.*/a+\.[ch]'; t -regex '.*\.\(c\|h\)'; t -regex '.*a\+'; t -regex '.*/a[+?]'; t -iregex './b[0-9]+'
t -regextype posix-extended -regex '.*/(b|B)[0-9]{2}'; t -regextype posix-basic -regex '.*/a\{2\}.*'
#### types, sizes and emptiness
mkdir d e; : > d/zero; printf x > one; head -c 513 /dev/zero > two; head -c 2048 /dev/zero > four; ln -s d l; ln -s gone dead
t() { echo "$*:" $(find . "$@" | sort); }
t -type d; t -type f,l; t -xtype d; t -xtype l; t -empty; t -samefile one; t -type f -links 1
for size in 0 1 2 -2 +2 513c -1k 1k +1k -1M 1M; do t -type f -size $size; done
#### permissions and owners
touch a b c; chmod 644 a; chmod 750 b; chmod 4200 c
t() { echo $(find . -type f "$@" | sort); }
for mode in 644 -600 /111 -u+x /u=s u=rw,go=r -0 /o+w; do t -perm $mode; done
t -readable; t -writable; t -executable; t -user root; t -user "$(id -un)"; t -group "$(id -gn)"; t -uid "$(id -u)"; t -gid -1; t -nouser; t -nogroup
#### times
touch now; touch -d '90 seconds ago' minute; touch -d '36 hours ago' day; touch -d '10 days ago 1 hour ago' week; touch -d 2001-01-01 old
t() { echo "$*:" $(find . -type f "$@" | sort); }
for age in 0 1 -1 -2 +0 +1 10 +10; do t -mtime $age; done
for age in -1 1 2 +1 -2 +2; do t -mmin $age; done
t -newer day; t ! -newer day; t -newermt 2002-01-01
#### depths and pruning
mkdir -p a/b/c; touch a/b/c/f
find a -maxdepth 0; find a -mindepth 2; find a -mindepth 1 -maxdepth 1; find a -depth; find a -depth -maxdepth 1
find a -name b -prune; find a -name b -prune -o -print; find a -depth -name b -prune -o -print; find a -xdev -name f
#### operators
touch a b c
t() { echo "$*:" $(find a b c "$@"); }
t -name a -o -name b; t -name a -o -name b -print; t '(' -name a -o -name b ')' -print; t ! -name a; t ! ! -name a
t -not -name a -and -not -name b; t -name a -or -true -a -false; t -name a , -name b; t -print -print; t -false -print , -name c -print
#### -quit
touch a b; find a b -print -quit; find a b -name b -quit -o -print; find a b -exec echo {} + -quit; find a -quit
#### follows links as it is told
mkdir d; touch d/f; ln -s d l; ln -s gone dead; ln -s f d/k
find l; find l/ | sort; find -H l -type l; find -L l -type f | sort; find -L . -type l; find -L -P l; find l -follow -name f
#### -L stops at a loop
mkdir d; ln -s . d/self; find -L d 2>&1; echo $?
#### goes on past what it may not read
mkdir shut open; touch open/f; chmod 0 shut
find shut open 2>&1; echo $?; find shut -prune; echo $?; find shut -maxdepth 0; echo $?
#### -delete
mkdir -p d/e keep; touch d/e/f.o keep/g; ln -s ../keep d/l
find . -name '*.o' -delete; find keep -type d -delete 2>&1; echo $?; find d -delete -print | sort
find . -name keep -prune -o -delete 2>/dev/null; echo $?; find . | sort; find . -delete; ls
#### -exec
touch a 'b $&'; echo x > c
find a b* -exec echo '<{}>' {}{} ';'; find a b* c -exec printf '[%s]' {} +; find a c -exec test -s {} ';' -print
find a -print -exec echo + {} ';' -print; find a -exec false ';'; echo $?; find a -exec false {} +; echo $?
find a -exec no-such-command ';' 2>/dev/null; echo $?; find a -name z -exec echo {} +
#### -execdir and -ok
mkdir -p d/e; touch d/e/f
find d -execdir echo {} ';'; find d -name f -execdir ls ';'; find d -execdir echo {} +
printf 'y\nn\n' | find d d -prune -ok echo {} ';' 2>&1
#### -printf
mkdir -p d/e; printf hello > d/e/f; ln -s e/f d/l; touch -d '2001-02-03 04:05:06' d/e/f
find d -printf '%p|%f|%h|%P|%H|%d|%y|%Y|%l|%m|%M\n' | sort; find d/ -maxdepth 0 -printf '%p|%f|%P\n'
find d/e/f -printf '[%5s][%-5s][%.1f][%#m][%05m]%%\t\101\0\\\n%TY-%Tm-%Td %TH:%TM %TS|%T@|%T+|%TT|%t\n\cnot this'
[ "$(find d -prune -printf '%u %g %U %G')" = "$(id -un) $(id -gn) $(id -u) $(id -g)" ] && echo owners
find d/e/f -ls | sed 's/.* 5 //'
#### prints to files
touch a b; find a b -fprint out -fprintf out '%s\n' -fprint0 nul -false -fls empty; cat out nul empty; find a -fprint no/x 2>&1
#### explains a bad expression
for words in -bogus -name '-type x' '-maxdepth -1' '-mtime x' '-perm 9' '-user no-such' '-group no-such' '-newer missing' \
  '-name a b' '-o -true' '-true -o' '!' '( -true' '-true )' '( )' '-exec echo' '-exec ;' '-uid x'; do
  find . $words 2>&1; echo $?
done
for words in '-size 1x' '-exec echo {} {} +' '-regex \('; do find . $words 2>/dev/null; echo $?; done
#### other spellings
mkdir d; touch -d 2001-01-01 old d; touch d/new; find d -noleaf -nowarn -d; find d -type f -newercm old
