#!/bin/dash
#### makes a file and keeps what is in one
echo text > a; touch a b; touch -c c; cat a b; ls; stat -c %a b
#### sets the time
mkdir d; touch -d '2001-02-03 04:05:06' a d; touch -t 199912312359.59 b; touch -r a c; touch -r a -d '+1 day' e
touch -m -d @86400 f; TZ=EST5 touch -d 2001-01-01 g; stat -c '%Y %n' a b c d e f g
touch -a a; stat -c %Y a; touch a; find a -mmin -1
#### -h changes the link itself
touch -d 2001-01-01 f; ln -s f l; ln -s new dead
touch -h -d 2002-01-01 l; stat -c %Y f l; touch dead; ls; touch -h missing 2>&1
#### one's own read-only file can be touched
touch f; chmod 0 f; touch -d 2001-01-01 f; stat -c %Y f
#### explains failures
mkdir shut; chmod 555 shut
touch no/x shut/x ok 2>&1; echo $?; touch -d never x 2>&1; touch -t 13 x 2>&1; touch -r missing x 2>&1; touch 2>&1; ls
