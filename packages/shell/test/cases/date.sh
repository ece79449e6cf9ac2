#!/bin/dash
#### the default format
date -d @0; date -d @1234567890; date -u -d '2024-02-09 03:04:05'
#### every directive
for d in @0 '2023-12-31 23:59:59' '2021-01-01 12:00' '2008-12-29 13:05:09'; do
  date -d "$d" '+%a %A %b %B %c|%C %d %D %e %F %g %G %h %H %I %j %k %l %m %M%n%N %p %P %q %r %R %s %S%t%T'
  date -d "$d" '+%u %U %V %w %W %x %X %y %Y %z %:z %::z %:::z %Z %%'
done
#### padding, width and case
date -d '2024-03-05 07:08:09.25' '+%-d %_m %0e %^a %^B %#Z %#b %10A %010Y %3d %-H %_H %3N %Ey %Od'
#### text that is no directive
date -d @0 '+é雪 %Q 100%'; date -d @0 +; date -d @0 '+%%Y'
#### standard formats
for o in -I -Idate -Ihours -Im -Is -Ins -R --iso-8601=seconds --rfc-3339=date --rfc-3339=seconds --rfc-3339=ns; do
  date -d '2020-06-07 08:09:10.5' $o
done
#### ways to write a date
for d in 2024-02-29 20240229 2/29/2024 2/29/24 2024/02/29 '29 Feb 2024' 29-Feb-2024 'February 29, 2024' \
  'Feb 29 2024 3:04:05 pm' '29 feb 2024 12am' '20240229 1530' 'Thu Feb 29 01:02:03 UTC 2024' \
  'Thu, 29 Feb 2024 01:02:03 +0100' 2024-02-29T23:30:00Z 2024-02-29T23:30:00-05:30 \
  '2024-06-01 12:00 EST' '2024-06-01 12:00 UTC+3' @-1.5 0099-01-01 9999-12-31; do
  date -d "$d" '+%F %T'
done
#### steps from a date
for s in '+1 day' '- 3 days' '1 month' '2 weeks ago' 'next year' 'last month' '90 minutes' yesterday tomorrow \
  '1 year 2 months ago' '1 fortnight' '-1 sec'; do
  date -d "2024-01-31 $s" '+%F %T'
done
#### steps from now
now=$(date +%s)
echo $(( ($(date -d '2 days ago' +%s) - now - 30) / 60 )) $(( ($(date -d tomorrow +%s) - now) / 60 ))
date -d 'next friday' '+%a %T'; date -d 'last monday' +%a; date -d '' +%T; date -d 10:30 +%T
#### dates that do not exist
for d in 2023-02-29 2024-13-01 25:00 12:60 13pm nonsense '2024-01-01 2024-01-02' @ @1e99; do
  date -d "$d"; echo $?
done
#### POSIX time zones
for TZ in JST-9 FAR-24 EST5EDT '<+0330>-3:30' AEST-10AEDT,M10.1.0,M4.1.0/3 CET-1CEST,M3.5.0,M10.5.0/3 Nowhere; do
  export TZ
  date -d @1700000000; date -d @1720000000 -R; date -d '2024-07-01 12:00' +%s; date -u -d @0
done
#### the moments when clocks change
export TZ=America/New_York
for t in 1710053999 1710054000 1730613599 1730613600; do date -d @$t; done
TZ=Europe/Paris date -d @1720000000; TZ=Asia/Kolkata date -d @1720000000 -Is
#### a file's time
touch -d '2001-02-03 04:05:06' f; date -r f; date -r missing; echo $?
#### options that conflict
date -I -R; echo $?; date -I +%s; echo $?; date -Ix; echo $?; date -d @0 -r .; echo $?; date +a +b; echo $?
#### -f reads a date from each line, and goes on after a bad one
printf '2020-01-01\nnever\n@5' | date -f - +%s; echo $?; date -f missing; echo $?; date -f - -d @0; echo $?
#### a date may name its own zone
date -d 'TZ="Asia/Tokyo" 2020-01-01 09:00'; date --universal --rfc-2822 -d '2020-01-01 2 days hence'
