# Recursion: reverse 10,000 lines, with a call and a local variable for each character.
reverse() {
  local rest=${1#?}
  [ -n "$1" ] || return 0
  reverse "$rest"
  result=$result${1%"$rest"}
}
i=0
while [ $i -lt 10000 ]; do
  result=
  reverse "the quick brown fox jumps over dog $i"
  i=$((i + 1))
done
echo "$result"
