#!/bin/dash
#### streaming: a reader that leaves stops a chain of filters
yes abc | tr a-c x-z | cut -c2- | cat -n | head -n 2; echo finished
#### streaming: a loop stops a producer with no end
seq inf | while read -r n; do echo "$n"; [ "$n" -lt 2 ] || break; done
#### streaming: a substitution holds more than a pipe does
all=$(seq 30000); echo "${#all}"; echo "$all" | tail -n 1
#### jobs: a parent and its job take turns
{ until [ -f ping ]; do sleep 0.05; done; echo job; : > pong; } &
echo before; : > ping
until [ -f pong ]; do sleep 0.05; done; echo after
#### jobs: wait gives each job's own status
(sleep 0.1; exit 3) & slow=$!
(exit 4) & quick=$!
wait $slow; echo $?; wait $quick; echo $?
#### signals: an exit trap sees the status and runs once
( trap 'echo "leaving with $?"' EXIT; (true); false )
echo "status $?"
#### signals: a job cleans up when it is told to end
( trap 'echo cleaned; exit 7' TERM; : > ready; while :; do sleep 0.05; done ) &
until [ -f ready ]; do sleep 0.05; done
kill $!; wait $!; echo $?
#### utf8: text survives variables, read and here-documents
word=$(printf 'né雪🙂')
read -r copy <<END
$word
END
echo "$copy" | rev | tee f; wc -mc < f
#### utf8: bytes that are not text pass through
printf 'a\377\303\n' > f
x=$(cat f); echo "$x" | sort | sed s/a/b/ | grep -a b | od -An -tx1
#### heredoc: tabs are stripped inside a function in a pipeline
show() {
	cat <<-END | tr a-z A-Z
		for $1 ) "
	END
}
echo "$(show you)"
#### heredoc: two on one line
cat <<A; cat <<'B'
$((1 + 1)) \$
A
$((1 + 1)) \$
B
#### redirection: swaps output and errors
{ { echo out; echo err >&2; } 3>&1 1>&2 2>&3 | tr a-z A-Z; } 2> f
cat f
#### redirection: a failure skips the command and those after it on the line
echo never < absent > made || echo refused
ls; echo still here
#### redirection: if and case write to their files
if true; then echo a; fi > f; case x in x) echo b ;; esac >> f
echo after; cat f
#### stdin: commands in a group share one offset
seq 5 > f
{ read -r a; head -n 1; read -r b; cat; echo "$a $b"; } < f
#### stdin: nested loops read their own files
seq 2 > f
while read -r a; do while read -r b; do echo "$a$b"; done < f; done < f
#### status: errexit spares conditions and negations
set -e
if false; then :; fi; ! true; false || true; while false; do :; done
for w in a; do false && :; continue; done
echo reached; (false; echo never); echo never
#### status: the last substitution decides an assignment's status
a=$(exit 2) b=$(exit 3); echo $?
false; a=$? b=x; echo "$? $a"
#### expansion: defaults tell empty from unset
empty=
echo "${empty=a}|${empty:=b}|${none-c}|${none+d}|$empty"
#### expansion: only what is unquoted is a pattern
mkdir 'a b'; touch 'a b/x.c' 'a b/.y.c'; d='a b'
printf '[%s]' "$d"/*.c "$d/*.c" "$d"/[!x]*; echo
#### grep: an empty pattern file matches nothing, an empty line everything
seq 2 > f; : > none; echo > blank
grep -f none f; echo $?; grep -cf blank f; grep -vf none f
#### grep: no match, and an error, have different statuses
echo oak > f
grep -c elm f; echo $?; grep -q oak missing f; echo $?; grep oak missing; echo $?
#### sed: a missing newline is supplied only between files
printf a > f
sed p f f; echo '|'; sed -i s/a/b/ f; cat f; echo '|'
#### sort: unique goes by the key alone
printf 'b 1\na 1\nB 2\n' > f
sort -uk2 f; sort -ufk1,1 f
#### cut: options may be joined or apart
echo a:b:c | cut -sd: -f2-; echo window | cut -nb-3
#### tr: a repeat fills the middle of a set
echo 0123456789 | tr 0-9 'a[.*]z'
#### find: a missing start does not stop the others
mkdir d; touch d/f
find missing d -type f; echo $?
#### cp: a dot copies a directory's contents
mkdir -p src/sub dst; touch src/.k src/sub/f
cp -r src/. dst; cp -r src/sub/ dst; find dst | sort
#### permissions: a directory guards its names
mkdir d; echo v > d/f
chmod a-w d; rm -f d/f || echo kept; touch d/g || echo 'not made'; echo w > d/f
chmod a-x d; cat d/f || echo hidden
chmod 700 d; cat d/f
#### rename: a directory replaces only an empty one
mkdir -p a empty/a full/a; touch a/f full/a/g
mv a full || echo refused; mv a empty; find . | sort
#### rename: a file onto itself loses nothing
echo text > f
mv f ./f || echo refused; cat f
#### open files: a removed or replaced file can still be read
echo one > a; echo two > b; echo three > c
exec 3< a 4< b
rm a; mv c b; seq 5000 > filler
cat <&3; cat <&4; cat b
#### truncate: a writer that does not append leaves zeros
exec 4> f
printf abc >&4; : > f; printf z >&4
od -An -c f
#### directory growth: freed entries are used again
mkdir d
for i in $(seq 120); do : > "d/a-rather-long-name-for-entry-$i"; done
rm d/*[02468]
for i in $(seq 60); do echo "$i" > "d/$i"; done
ls d | wc -l; cat d/* | wc -l
#### names: case and normal forms are distinct
for name in a A é "$(printf 'e\314\201')" 'a ' a.; do echo "$name" > "$name"; done
ls | wc -l; cat A 'a '
#### names: the limit counts bytes
name=$(printf '雪%.0s' $(seq 85))
mkdir "$name" && ls | wc -c
mv "$name" "${name}x" || echo 'too long'
