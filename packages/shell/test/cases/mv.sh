#!/bin/dash
#### renames, and moves into a directory
mkdir d e; echo 1 > a; echo 2 > b; ln -s gone l
mv -v a c; mv -v b c l d/; mv -v d e; mv -v -t . e/d/b; mv -v e/ f/; find . | sort
#### explains bad operands
touch a b; mkdir d e full full/d full/d/x
for operands in '' a 'missing x' 'a b c' 'd a' '-T a d' 'a no/x' 'a x/' 'd full' '-T e full' 'a/ x'; do
  mv $operands 2>&1; echo $?
done
ls
#### never loses the source
mkdir -p d/e; echo safe > a; ln -s a l; ln -s d/e inside
for operands in 'a a' 'a .' 'l a' 'd d' 'd d/e/f' 'd inside' '-T d d'; do mv $operands 2>&1; echo $?; done
cat a; find d
#### replaces a link and an empty directory
echo text > a; ln -s a l; mv a l; cat l
mkdir d e; touch d/f; mv -T d e; ls . e
#### will not let two sources become one file
mkdir x y d; echo x > x/f; echo y > y/f
mv x/f y/f d 2>&1; echo $?; cat d/f y/f
#### -n, -i, -u and -f
echo new > a; echo old > b
mv -n a b; echo no | mv -i a b 2>&1; touch -d 2001-01-01 a; mv -u a b; cat a b
mv -if a b; cat b; echo c > c; echo yes | mv -i c b 2>&1; cat b
#### backups
echo 1 > a; echo 2 > b; echo 3 > c
mv -bv a b; mv -v --backup=t c b; cat b b~ b.~1~
#### needs permission on both directories
mkdir shut; touch shut/f a; chmod 555 shut
mv shut/f . 2>&1; mv a shut 2>&1; echo $?
