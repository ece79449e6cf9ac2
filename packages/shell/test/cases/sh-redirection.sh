#!/bin/dash
#### output truncates and append adds
echo long >f; echo a >f; echo b >>f; cat <f
#### a redirection may stand anywhere
>f echo a; echo >>f b; x=1 >>f y=2 echo c; cat f
#### a redirection alone makes its file
>f; ls; echo $?
#### redirections apply from left to right
f() { echo o; echo e >&2; }; f 2>&1 >a | sed 's/^/p/'; f >b 2>&1; cat a b
#### descriptors can be swapped
f() { echo o; echo e >&2; }; f 3>&1 1>&2 2>&3 3>&- | sed 's/^/p/'
#### exec keeps its redirections
exec 3>f; echo a >&3; sh -c 'echo b >&3'; exec 3>&- 4<f; read x <&4; read y <&4; echo $x$y; echo c 2>/dev/null >&3 || echo closed
#### command exec keeps its redirections and survives failure
command exec 3>f; echo a >&3; cat f; command exec 4<absent || echo survived
#### read and write opens without truncating
echo abcdef >f; echo X 1<>f; cat <>f; : <>g; ls
#### a compound command's redirections are undone
{ echo a; exec 5>g; } >f; echo b; echo c >&5; cat f g
#### a descriptor closed for a group is closed again after it
{ exec 8>f; } 8>&-; echo a 2>/dev/null >&8 || echo closed
#### every compound command takes redirections
if true; then echo a; fi >f; for i in b; do echo $i; done >>f; case x in x) echo c;; esac >>f; (echo d) >>f; while read l; do echo $l$l; done <f
#### a function's redirections are made at each call
f() { echo $1; } >>$1; f a; f b; f a; cat a b
#### the target is not split or globbed
touch ab; x='c d'; echo 1 >$x; echo 2 >a*; ls
#### noclobber protects regular files
echo a >f; set -C; echo b 2>/dev/null >f || echo refused; echo c >>f; echo d >/dev/null; cat f; echo e >|f; echo g >new; cat f new
#### a failed redirection skips the command only
echo no 2>/dev/null <absent || echo one; { echo no; } <absent || echo two; f() { echo no; }; f >d/x || echo three; x=1 <absent || echo four
#### a failed redirection on a special built-in ends the shell
(: <absent; echo no) || echo one; (exec 3<absent; echo no) || echo two; (eval : >d/x; echo no) || echo three
#### a closed descriptor cannot be copied or written
echo a >&7 || echo one; echo b >&- || echo two; cat <&7 || echo three
#### closing a closed descriptor is fine
echo a 7>&- 8<&-
#### an error message obeys the command's redirections
{ nosuch 2>/dev/null; cd absent 2>/dev/null; ({ : ${u?}; } 2>/dev/null); echo quiet; } 2>&1
#### an assignment is not seen by the command's redirections
x=a; x=b true >$x; ls
#### a here-document expands
x=1; cat <<E
$x $(echo 2) `echo 3` $((2+2)) \$x \\ \` \a \" "$x" '$x' ~ *
E
#### any quoting of the delimiter turns expansion off
x=1; cat <<'A' ; cat <<"B"; cat <<\C; cat <<D''D
$x \
A
$x \\
B
`x`
C
$x
DD
#### a dash strips leading tabs
cat <<-E
		a	b
	  c
	E
echo after
#### the delimiter must be the whole line
cat <<E
 E
E 
EE
E
#### a continued line is not a delimiter
cat <<E
a\
E
E
#### an empty delimiter and an empty body
cat <<''
a

cat <<E
E
echo end
#### a delimiter is not expanded
x=1; cat <<$x
a
1
$x
#### here-documents on several descriptors
{ cat; cat <&3; } <<A 3<<B
a
A
b
B
#### a here-document's line goes on
cat <<E | tr a-z A-Z &&
text
E
echo next
#### a here-document is expanded each time
f() { cat <<E
$1
E
}; for i in a b; do f $i; done
#### a here-document feeds a loop in this shell
while read l; do last=$l; done <<E
a
b
E
echo $last
#### a here-document may end with the script
eval 'cat <<E
a
'
#### here-documents nest through substitutions
cat <<A
1 $(cat <<B
2
B
) 3
A
#### quotes inside an expansion in a here-document
x=abc; cat <<E
${u-"a"} ${u-'b'} ${x#"a"} ${x%'c'}
E
#### a here-document may be larger than a pipe
x=$(seq 30000); wc -l <<E
$x
E
#### a script on standard input leaves the rest for its commands
printf 'read x\nhello\necho "got $x"\n' >s; bash <s; cat s | bash
#### a closed descriptor may be copied to itself
true 5>&5; echo $?
#### a here-document that cannot be expanded fails only its command
cat <<E || echo failed
${u?}
E
#### a trace goes where standard error went before the command
(set -x; exec 2>new; : a) 2>old; (set -x; true 2>unused & wait) 2>log; cat old new; grep -c true log; wc -c <unused
#### the number of one redirection is not the file of another
sh -c 'echo a > 2>f'; echo $?; ls
