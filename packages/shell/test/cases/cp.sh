#!/bin/dash
#### copies any bytes
: > empty; printf 'a\r\nb\0\377é' > odd; seq 100000 > long; mkdir d
cp empty odd long d && for f in empty odd long; do cmp $f d/$f; done
cp --reflink=auto --sparse=never odd long; cmp odd long; cp /dev/null odd; wc -c < odd; echo piped | cp /dev/stdin odd; cat odd
#### explains bad operands
touch a b; mkdir d
for operands in '' a 'missing x' 'a b c' 'a b a' 'd x' 'a no/x' 'a b/x' 'a no/' '-T a d' '-r d a' '-t no a' '-t a b' '-T a b c'; do
  cp $operands 2>&1; echo $?
done
#### goes on after a failure
touch a b secret; chmod 0 secret; mkdir d
cp a missing secret b d 2>&1; echo $?; ls d
#### never copies a file onto itself
echo safe > a; ln -s a l; mkdir d; echo safe > d/f
for operands in 'a a' 'a .' 'a l' 'l a' '-P l a' '-f a ./a' '-r d .' '-r d/. d' '-sf a a' '--remove-destination a a'; do
  cp $operands 2>&1; echo $?
done
cat a d/f
#### refuses to copy a directory into itself
mkdir d; echo safe > d/f
cp -r d d/inner 2>&1; echo $?; cat d/f; ls d
#### will not let two sources become one file
mkdir x y d; echo x > x/f; echo y > y/f
cp x/f y/f d 2>&1; echo $?; cat d/f
#### -r makes a new tree or goes into an old one
mkdir -p s/sub; echo 1 > s/sub/f; touch s/.h
cp -r s t; cp -R s t; cp -r s/. u; cp -rT s u; cp -r s/ v/; mkdir w; cp -t w -r s t/sub
find t u v w | sort
#### -r copies what it can
mkdir -p s/shut s/fixed; touch s/a s/fixed/b; chmod 0 s/shut; chmod 555 s/fixed
cp -r s t 2>&1; echo $?; stat -c '%a %n' t/a t/fixed t/fixed/b t/shut
#### follows links as it is told
mkdir s; echo text > f; ln -s ../f s/inner; ln -s s outer; ln -s f l; ln -s gone dead
cp l plain; cp -P l kept; cp -d dead dead2; cp -r outer r; cp -rH outer h; cp -rL outer L; cp -a outer a
stat -c '%F %n' plain kept dead2 r h h/inner L/inner a
cp dead x 2>&1; cp f dead 2>&1; echo new > n; cp n l; cat f
#### -L stops at a loop
mkdir s; ln -s . s/self
cp -rL s t 2>&1; echo $?
#### modes and times
touch a old; chmod 4777 a; chmod 600 old; mkdir d; touch d/f; chmod 770 d; touch -d 2001-01-01 a d
cp a new; cp a old; cp -p a kept; cp --preserve=timestamps a timed; cp --no-preserve=mode a bare; cp -a d e; cp -r d g
stat -c '%a %n' new old kept timed bare e g; stat -c '%Y %n' kept timed e; find new g -prune -newer a
#### -n, -i and -u keep what is there
echo new > a; echo old > b
cp -n a b; cat b; echo n | cp -i a b 2>&1; cat b; cp -in a b; cat b
touch -d 2001-01-01 a; cp -u a b; cat b; echo y | cp -ni a b 2>&1; cat b
echo stale > c; touch -d 2000-01-01 c; cp -u a c; cat c
#### -f replaces a file that cannot be written
echo new > a; echo old > b; chmod 444 b
cp a b 2>&1; cp -f a b; cat b
echo other > c; ln -s c l; cp --remove-destination a l; cat c l
#### backups
echo 1 > a; echo 0 > b
cp -bv a b; cp -v -S .old a b; cp -v --backup=numbered a b; cp -bv a b; cp -v --backup=none a b; cat b~
cp --backup=simple b~ b 2>/dev/null; echo $?; cat b~
#### a failed copy puts the backup back
echo old > b; touch secret; chmod 0 secret
cp -b secret b 2>&1; cat b; ls
#### new directories keep the set-group-ID bit of their parent
mkdir shared s; chmod g+s shared
cp -r s shared; mkdir -m 750 shared/made; stat -c '%a %n' shared/*
#### -v, -s and --parents
mkdir -p s/t d; touch s/t/f
cp -rv s c; cp -s s/t/f l; readlink l; cp -s s/t/f d 2>&1; cp --parents s/t/f d; find d
