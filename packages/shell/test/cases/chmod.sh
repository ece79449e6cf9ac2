#!/bin/dash
#### octal and symbolic modes
touch f; mkdir d
for mode in 0 7777 00644 u+x a-r go= +x +w =r =rw,+X a+X u=g g=u-w o+u u+s,g+s +t o+t u+t ug=rwx,o=rx u+r-w+x = a+ +111 =600 u=rwxs; do
  chmod 00640 f; chmod 02750 d; chmod $mode f d; echo $mode $(stat -c '%a %A' f d)
done
#### refuses a bad mode
touch f
for mode in 8 17777 u u+z x+u ,u+x u+x, u=gw ''; do chmod "$mode" f 2>&1; done; chmod 644 2>&1; chmod 2>&1
#### a mode may look like an option
touch f; chmod 777 f
chmod -x f; stat -c %a f; chmod -w f 2>&1; echo $?; chmod -R -r,u+x f; stat -c %a f; chmod -- -x f; stat -c %a f
#### -R does not follow links
mkdir -p d/e out; touch d/e/f out/g; ln -s ../out d/l; ln -s d top
chmod -R go-rx top; stat -c '%a %n' d d/e d/e/f out out/g
#### -R opens a directory before it goes in
mkdir -p d/e; touch d/e/f; chmod 0 d/e/f d/e d
chmod -R u+rwX d; stat -c '%a %n' d d/e d/e/f
#### says what it did
touch a b; chmod 600 b; ln -s gone dead
chmod -v 600 a b; chmod -c 644 a a; chmod 644 missing dead / b 2>&1; chmod -f 644 missing 2>&1; echo $?
chmod 751 a; chmod --reference=a b; stat -c %a b
#### chown and chgrp are for what one owns
touch f; ln -s gone dead
chown root f 2>&1; chgrp 0 f 2>&1; chown no-such f 2>&1; chown :no-such f 2>&1; chgrp no-such f 2>&1
chown "$(id -u):$(id -g)" f missing dead 2>&1; chown -h "$(id -un):" dead; echo $?; chown root 2>&1
chgrp -R "$(id -gn)" .; chgrp --reference=f f; chown --from=root root f; chown -f root f; echo $?
