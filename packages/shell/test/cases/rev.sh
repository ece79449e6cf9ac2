#!/bin/dash
#### empty, unterminated, CRLF and non-ASCII input
for input in '' 'ab\n\ncd' 'ab\r\n' 'é雪🙂z\n'; do printf "$input" | rev; echo "[$?]"; done
#### goes on after a missing file
echo text > f
rev missing f 2>&1
