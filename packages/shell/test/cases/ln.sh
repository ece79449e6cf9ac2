#!/bin/dash
#### makes links in each form
mkdir d
ln -sv a l; ln -sv /x/y; ln -sv p/ q d; ln -sv -t d r; ln -svT d t; readlink l y d/p d/q d/r t
#### replaces only when told
touch f; mkdir d
ln -s a f 2>&1; ln -sf a f; readlink f; ln -sfT a d 2>&1; ln -s a no/x 2>&1
echo n | ln -si b f 2>&1; readlink f; ln -sbv c f; readlink f f~; ls -A
#### -n takes a link to a directory as a name
mkdir d e; ln -s d l
ln -sf e l; readlink l d/e; ln -sfn e l; readlink l
#### never replaces a file with a link to itself
echo safe > a
ln -sf a a 2>&1; ln -sf a . 2>&1; echo $?; cat a
#### -r writes the way from the link
mkdir -p a/b c; touch a/b/f
ln -sr a/b/f c/l; ln -sr a a/b/up; ln -sr c c/here; readlink c/l a/b/up c/here
#### readlink reads only links
touch f; ln -s 'a b' l
readlink f l missing; echo $?; readlink -n l; readlink -z l; readlink -v f 2>&1
#### readlink and realpath resolve links and dots
mkdir -p d/e; touch d/f; ln -s d/e l; ln -s gone dead; ln -s loop loop
for path in l l/.. l/../f d//e/./ dead missing missing/ missing/x missing/../d d/f/ d/f/x loop / /.. ''; do
  for tool in 'readlink -f' 'readlink -e' 'readlink -m' realpath 'realpath -e' 'realpath -m' 'realpath -L' 'realpath -sm'; do
    echo "$tool $path: $($tool "$path" 2>&1; echo $?)" | sed "s|$PWD|HOME|"
  done
done
#### realpath prints relative paths
mkdir -p a/b c; ln -s a/b l
realpath --relative-to=c l . c; realpath -s --relative-to=. l
realpath --relative-base=a a/b a /; realpath -q no/x; echo $?
