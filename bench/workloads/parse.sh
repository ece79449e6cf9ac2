# The parser: eval 100,000 commands, no two alike.
i=0
while [ $i -lt 100000 ]; do
  eval "slot_$((i % 1000))=\"item $i\""
  i=$((i + 1))
done
echo "$slot_0, $slot_999"
