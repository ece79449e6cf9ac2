#!/bin/dash
#### goes on after a failure
touch a b -- -x; mkdir d
rm a missing d '' b -- -x 2>&1; echo $?; ls
#### -f passes over what is missing, and nothing else
touch f; mkdir d
rm -f; echo $?; rm -f missing f/x; echo $?; rm -f d 2>&1; echo $?; rm 2>&1
#### -r removes the contents first
mkdir -p d/e; touch d/e/f; rm -rv d/; mkdir x; rm -R x; ls
#### -d removes only empty directories
mkdir e full; touch full/f
rm -dv e full 2>&1; echo $?
#### never follows a link
mkdir keep d; touch keep/f; ln -s ../keep d/l; ln -s keep l; ln -s gone dead
rm -r d l dead; find . | sort
#### refuses dot and dot-dot
mkdir -p d/e; cd d/e; touch f
rm -rf . .. ../e/. ./ 2>&1; echo $?; ls
#### says once why a tree stays
mkdir -p d/fixed d/shut d/empty; touch d/fixed/f d/shut/f d/goes; chmod 555 d/fixed; chmod 0 d/shut d/empty
rm -rf d 2>&1 | sort; ls d
#### removes a protected file without asking when there is no terminal
touch f; chmod 0 f; rm f; ls
#### -i asks about each file
mkdir d; echo text > d/f; touch e p; chmod 444 p; ln -s e l
printf 'n\nY\nyes\n' | rm -i e p l 2>&1; echo; printf 'y\ny\ny\n' | rm -ri d 2>&1; echo; ls
rm -i e 2>&1; echo $?; rm -if e; ls
#### -I asks once
touch a b c d; mkdir e
echo n | rm -I a b c d 2>&1; echo y | rm -rI e 2>&1; rm -I a b; rm --interactive=never c; ls
