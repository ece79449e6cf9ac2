#!/bin/dash
#### copies to each file
echo hello | tee a b
cat a b
