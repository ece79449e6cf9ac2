#!/bin/dash
#### months and years, but for the blanks that end lines
for operands in '2 2024' '9 1752' '1 1' '2 1700' '12 9999' 'feb 1900' 1752 2023 5 '-y 2000' '-3 1 2020'; do
  cal $operands | sed 's/ *$//'
done
