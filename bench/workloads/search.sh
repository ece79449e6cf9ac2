# grep -r, with a word and with a pattern, over 400 files of 1,000 lines.
seq 1 1000 | sed 's/.*/const value& = compute(&, "item &");/' > template
for n in $(seq 1 400); do
  mkdir -p "src/m$((n % 20))"
  { cat template; echo "// marker $n"; } > "src/m$((n % 20))/f$n.js"
done
grep -rl 'marker 1' src | wc -l
grep -rnE 'value[0-9]*77 = [a-z]+' src | wc -l
grep -ri 'MARKER' src | wc -l
