# A loop over 100,000 lines, each taken apart by parameter expansion and written again.
seq 1 100000 | sed 's|.*|user&:x:&:/home/user&/notes.txt|' > table
while IFS=: read -r name _ id path; do
  file=${path##*/}
  case $id in *5) continue ;; esac
  echo "${name#user} ${file%.*} ${#path}"
done < table > report
wc -l < report
tail -n 1 report
