#!/bin/dash
#### repeats y or its words
yes | head -n2; yes a 雪 | head -n2; yes '' | head -n2; yes -- -n | head -n1
#### lines stay whole from one block to the next
yes 'seven b' | head -n 20000 | uniq -c
