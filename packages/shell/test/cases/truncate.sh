#!/bin/dash
#### sizes and signs
printf abcdef > f
for size in 4 +2 -3 '<2' '<9' '>5' '>1' -99 1K 1kB 0; do truncate -s "$size" f; wc -c < f; od -An -c -N6 f; done
#### a reference, and files that are missing
printf abc > f; truncate -r f g; truncate -r f -s +2 h; truncate -c -s 1 i; wc -c *
#### errors
mkdir d; truncate f; echo $?; truncate -s x f; echo $?; truncate -s 1 d f 2>&1; echo $?; wc -c f
#### unlink removes one file, and no directory
mkdir d; touch f; ln -s d l; unlink f; unlink l; unlink d; echo $?; unlink f 2>&1; unlink d f; echo $?; ls
