# A few commands for each of 1,000 files.
mkdir in out
for n in $(seq 1 1000); do printf 'title: page %s\nbody\nmore\n' "$n" > "in/$n.txt"; done
for file in in/*.txt; do
  name=$(basename "$file" .txt)
  grep -q '^title' "$file" && sed 's/^title: /# /' "$file" | head -n 2 > "out/$name.md"
done
cat out/* | wc -c
