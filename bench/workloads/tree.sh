# 100 branches, each 20 directories deep with a file on every level: build, walk, copy, remove.
grow() {
  [ "$2" -eq 0 ] && return
  mkdir "$1"
  echo "level $2" > "$1/leaf"
  grow "$1/d" $(($2 - 1))
}
mkdir top
for branch in $(seq 1 100); do grow "top/b$branch" 20; done
cp -r top copy
find top copy -type f | wc -l
rm -r top copy
