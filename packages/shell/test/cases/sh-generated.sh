#!/bin/dash
#### words 1
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=; set -- '' ':' '*'
show [ab]${#1}
show "${#p}\a\a"\*$(printf '%s\n' "\$\a")"$*"
show ''
show [ab][ab]
show "\a"$(((((n) >> 32) >= 0 != -((1 ? $n : 5)))))"\a:"
show ${n%*a}*": "
show "<$@>"$((((((9007199254740993) << 16) ? -(12) : 5) ? (n ? 9007199254740993 : 5) : 5)))${e##"$g"?"*"}$(((((017) % 4294967297) % 4294967297) / 4294967297))"<$@>"
show ${n%*/[!a]}"$@"
show ":a${s-a${e%"$g""*"}\$}"${u}[ab]
show ${2:+${1#*}"\$\$\a"${#n} b}''"$@"
show "$@"[ab]"\a""$@"
show "*:\$"
show [ab]${#u}"$*"
show "$*"b"$*"
show " $(printf '%s\n' $(((((-(0x7fffffff)) >> 59)) % 3))${s%%$g$g*}${n})*"\*
show ${#e}\ 
show "a*"${u:+${#s}}
show "<$@>"b:"<$@>"
show $(((~((017) % 3) ? 12 * 12 : 5)))"*:""<$@>"
show "* ""\$ "
show ${#c}${c-"\a" b}"$@"
show ${#e}"$@"
show "<$@>"$(((((n + n) ? 9007199254740993 : 5)) % -7))" ${n:+a*\a}"?"<$@>"
show "$*"${c}"$(printf '%s\n' ${u#[a-c]$g[a-c]})*"$(((~((1 ? n : 5)) != 0 < 0x7fffffff)))"$*"
show "$*"${#n}"\a"" a""$*"
#### words 2
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- 'x y' '' z
show $(printf '%s\n' $(((-((9007199254740993 || $n)) ? $n : 5)))${e%/[!a]}\*)"$@"
show ${3##[a-c]?"*"}${g}${2#??}
show ":""\a \$"$((!((12 - 017 ? 1 != 1 : 5))))
show ${p}"$(printf '%s\n' $(printf '%s\n' [ab]${n})${#1}$(printf '%s\n' b"a"))aa""$*"
show "<$@>"\*" \aa""<$@>"
show ":\$\a"
show ${1%%?"$g"}${1+\ }"a"
show \ \*
show "$*"$((((((9007199254740993) << 10)) % 3) % 4294967297))"$*"
show $(printf '%s\n' $((-((((0) << 16) ? 017 : 5))))*"a${#2}")
show ":\a"
show ${s}${g}${s+a${s##?[!a]a}${c} }"$*"
show "<$@>""\a""<$@>"
show ${n:-$((((((0) << 58)) % -7 & ~(12))))}"$@"
show :$((((($n) << 17) >= ((1) << 22) == 017 | 1)))${#3}
show $((((0 != 12 ? 0 : 5)) % 4294967297))b"$@"
show ${n%%$g}"::${g}"
show :'$s *'"<$@>"
show ${1}""
show $(printf '%s\n' "\a"${p})"\a: "${p}
show $(printf '%s\n' '$s *'$(printf '%s\n' ${p}"${p} ")*)"$@"
show ${3}${c}":\$""$@"
show "${p%/::}:"${1:-${p:+${2}"${u}" b} }"$*"
show ":"
show a$((((1 * $n || 1) ? (n | 0) : 5)))"$@"
#### words 3
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=' '; set -- 'x y' '' z
show ${g}""
show "<$@>"${p##[a-c]a?}$(((((1 ? $n : 5)) / -7) / -7))"<$@>"
show "$*"''"$*"
show \ "$*"
show "*\$:"${n%/[!a]}${n}
show "\$"${c}${#p}"$*"
show ${u-'$s *'${g%%/} }" "${#g}
show ${p-${c:+${1}a":\a${p}" b}\  }"\$a*""$@"
show ${#u}${e%[a-c]}${g+${2}[ab]? b}"$*"
show "*\a"$((((($n) % -7 + (($n) << 63))) / -7))
show *""
show "$@"${#c}${1:-"\a" }${e%?}"$@"
show b$(((~(($n || 0x7fffffff)) ? 1 : 5)))"$*"
show ":${#3}:""\aa\a"
show a${#1}${#u}
show ${3}''"*"
show "$@"''"$@"
show ${u%"*""$g"[!a]}$((((9007199254740993 ? 12 : 5) ? ~(017) : 5) * 0x7fffffff))${n#*[!a]/}
show ${c}${2#::}
show ${1}${#p}\*
show $((!((((017) << 61)) / 4294967297)))b
show [ab]"\a :"$(((~((0x7fffffff == 0)) < 0x7fffffff)))"$*"
show ${n}
show $(printf '%s\n' ${g}${#e}${s+${p}'$s *' b})$(((((1 ? $n : 5) || 0x7fffffff) * 017 || 0x7fffffff)))"<$@>"
show $(printf '%s\n' ${g+b${g}" "})$(printf '%s\n' \*$((((017 ? 9007199254740993 : 5) * -(1) ? (0 ? 0 : 5) : 5))))"<$@>"
#### words 4
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- x
show "${n+\$${#n}}""::""\a${e-${p:- a}}\a""$*"
show "\$"$(printf '%s\n' $(((((-($n) ? (12 ? 1 : 5) : 5)) << 36)))'$s *'"")"<$@>"
show ":"\ "$*"
show '$s *'${#c}a
show ${3#"*"$g:}${#n}
show ${e}
show "$@"$((((($n ? 0x7fffffff : 5) ? !($n) : 5) ? n : 5)))"*""$@"
show "$@""*"${#u}"$@"
show ba
show "$(((((($n) >> 35)) % 3 ? (n) / 4294967297 : 5)))\$\$"": ${#c}"
show ${1+${#u} }${p}${p}"$@"
show """*"${#1}
show $((-(((!(n)) << 2))))$(printf '%s\n' ""${n})
show """\a${1##"$g"}"''
show "<$@>"${2}${p:-":\a\$"${n%%*:}"\a" }"<$@>"
show *"\$ "
show \*
show "\aa"$((((((017) << 4)) << 51) >= ((n * 017)) / 4294967297))$((((!(0)) % 3) / 3))
show ${u}"\$:\a"
show a""":*""$*"
show a"  \$""$*"
show "$*"":\$"${n%*?}${e}"$*"
show """:\a:""$@"
show "$*"${e:-${c#*} b}"$*"
show """$@"
#### words 5
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
unset IFS; set -- x
show "\$:""$*"
show $(printf '%s\n' ${c%[a-c]}" ")$((((((n ? 0x7fffffff : 5)) << 27)) / 3))$(((!((0x7fffffff ? 0x7fffffff : 5)) < n)))
show "aa"\ ${u:+${#s}\ "*" b}
show ${n}"<$@>"
show ":$((((12 != 1) >> 43) | n))*"''
show $(printf '%s\n' "\$\$"$((-(((9007199254740993 ? 017 : 5) || 12)))))
show "$@"\*${3+$(printf '%s\n' a)"${g%"$g"/?}"b b}'$s *'"$@"
show ": ""$*"
show ${2:+${3%"*"}${g}"$((((((9007199254740993) >> 1) ? 9007199254740993 : 5) ? (12) / -7 : 5))):"}"\a"${s:-"a::"${3%%[!a]"*"[a-c]}${s} b}"<$@>"
show ?*
show "$*"$(((((($n) % 3) >> 39) ? (0 != 0x7fffffff ? 0x7fffffff : 5) : 5)))"$*"
show "a:\a"${e%%/"$g"}"$*"
show "$*""""$*"
show ${#1}${c#[a-c]*}
show "$@"$((!(-(017) + (9007199254740993) % 4294967297)))${c}"$@"
show ${s+"*$(printf '%s\n' ${e}${p}) " }
show "$*"$(((((~($n)) >> 1) ? 017 : 5)))${#2}"\a""$*"
show "$(printf '%s\n' ":"${1-${3}${p}b }${p:-"a*${3}"}) "$(((-(1) ? 0x7fffffff : 5) | ($n | 0) % 3))
show "<$@>""*\$a""\$\$""<$@>"
show "<$@>""* "\*:"<$@>"
show ":\a\$"
show "$@"""$(printf '%s\n' *":""")?"$@"
show "<$@>"${2}$(printf '%s\n' ${p-a? b})"<$@>"
show "$(printf '%s\n' :${p}$(printf '%s\n' ${3}${3}))""\a:${#p}"
show b"\$\$\a""<$@>"
#### words 6
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=a1; set -- 'x y' '' z
show "<$@>"${p}$(((((017 ? 0x7fffffff : 5) & (1 ? 9007199254740993 : 5)) ? ((n ? $n : 5)) % 4294967297 : 5)))"<$@>"
show ${s#/"$g"}${#2}"$@"
show ''${n+'$s *' b}" \a""$*"
show ?""\ "$@"
show ''b"$@"
show $(((((0 == 0x7fffffff)) << 9) & (((0) << 60) ? 0 : 5)))a""
show ${#s}" ""\$""$@"
show ${n}"<$@>"
show ${g}
show a":\a"
show [ab]"${u+\$::}a*"*"$*"
show ${u}'$s *'*
show "<$@>"${#2}"<$@>"
show $(((~((1) / 3)) % -7))$(printf '%s\n' "* "${u%%:})
show \*"*a"
show ${n%%$g}"$*"
show ${#2}"\$\a ""$*"
show ${g%[a-c]}"$*"
show ${3}[ab]
show $(((((0x7fffffff) % 4294967297) << 50) && 1))${e#*}*
show :\ "<$@>"
show "$*"":""$*"
show a
show ${#p}${g:+""${p%?$g}}
show "\$ "" "
#### words 7
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=a1; set -- '' ':' '*'
show $((~((((9007199254740993) << 5) || 0x7fffffff))))\ 
show "\a"
show """$@"
show "$@"" :\a":*"$@"
show a
show $((((((1 ? 0 : 5) >= $n)) << 11)))"\$:"?"<$@>"
show \*"*a""<$@>"
show $(printf '%s\n' $(printf '%s\n' ${g}))${n-?""${c#?$g/}}"<$@>"
show ${2+"a\$a" }"$@"
show "\$""*${n:+:\a:}:"
show "<$@>"${2}"<$@>"
show "* :"$((~(~(((0) >> 47)))))
show "${#2}${c:-\a:a}""$(printf '%s\n' ${e:+${g}${1}})::"
show "$*"ab${1}"$*"
show "a\a$((!((12 | $n) * !(12))))"${c#:}${c}
show ":\$""$*"
show ${g:+:}"$@"
show "$*"$(printf '%s\n' a${#g})"$*"
show " :"${c}${n%%$g"*"}
show "a:\$"${u}"${c}""$*"
show a$((!(~(((12) >> 50)))))
show "$@"$(printf '%s\n' a"\a\$"" ")${#1}"$@"
show ${n-"a*\a"'$s *'a}${s%?}
show "$*"*b" ""$*"
show ${n%%a[!a]}$(printf '%s\n' b$((~((($n ? n : 5)) / 4294967297))))"*aa""<$@>"
#### words 8
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=; set -- x
show "\a"${#s}
show "$*"\ "$*"
show ${1-''${c%%"*"}$(((((($n == 12)) >> 9)) / 4294967297)) b}$(((((1 & 9007199254740993) ? ~($n) : 5)) % -7))
show ":\$\$"
show "<$@>"$(printf '%s\n' ":\$:""\$")"${e}$(printf '%s\n' ${c}${#2})*""<$@>"
show ${#p}b
show b${3}"aa"
show ${c%%?[!a]}
show $(((((((0 ? 0 : 5)) << 44)) << 54)))" "
show " "
show "\$\a""$@"
show \ " ""a*"
show "*\$$(printf '%s\n' $((((((9007199254740993 ? 017 : 5)) >> 2) ? ((n) << 2) : 5)))"\a"b)"$(printf '%s\n' ba'$s *')"$@"
show ${e#*"$g"/}:":""$@"
show "$@"$((((((($n) >> 26)) >> 47) ? (((017) << 11) ? (1 ? 017 : 5) : 5) : 5)))''"""$@"
show ${#s}$(printf '%s\n' '$s *'$(printf '%s\n' "*\$")${#1})
show ":  "
show $((((!(1) ? 017 : 5)) / 3))$(printf '%s\n' ${2%%:*})?
show "$*"*" "''"$*"
show "$*"a"$*"
show "\aa"$(((((017) >> 7) * (0x7fffffff ? 12 : 5)) || (n) % -7))"<$@>"
show ${1-$(printf '%s\n' "")'$s *'$(((((n) << 49) || ((9007199254740993) >> 29)) / 4294967297))}$(printf '%s\n' "\aa")"$*"
show ${1}""
show $(printf '%s\n' ${p}\*)${#2}
show "$*":"$*"
#### words 9
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=; set -- 'x y' '' z
show $((!(~(n)) | ($n + 9007199254740993) % -7))" \$ "[ab]"<$@>"
show \*''"$@"
show b"$*"
show ${c+${c}:'$s *'}${#2}"<$@>"
show ${#s}[ab]
show ${c##[a-c]a}$(((((9007199254740993 - n) && 0)) % -7))"\aa""<$@>"
show ?${s%$g}$(printf '%s\n' ${3##[!a]$g}"aa"" ")
show "\a:*"${e}"$*"
show ${c##/}"\$"
show "\a:\a"
show ${#3}
show $(printf '%s\n' $(printf '%s\n' :))
show ":"
show ${#3}" \$""\aaa"
show a$(((~((1 >= 9007199254740993)) || ((1) % 3) % 3)))$(printf '%s\n' "a*")"$*"
show $(printf '%s\n' "aa")?"<$@>"
show "$@"[ab]"$@"
show b${#c}
show "$(printf '%s\n' ${g%$g})${c}"$(printf '%s\n' $(((-(9007199254740993)) % 3 >= (-(n) >= (12 == 12))))'$s *')
show "$*"${c%%[!a]:*}"$*"
show "$*"[ab]$((!(((n + 017) >= ($n) % -7))))"$*"
show "$@"\ ${s:+'$s *'}${#c}"$@"
show ${g}":\$*"[ab]"<$@>"
show ${#2}a${u%:*}
show "$@":${#u}"$@"
#### words 10
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- x
show "$@""*\aa"" aa"$(((((9007199254740993 + 0) ? 9007199254740993 : 5) && !(017))))"$@"
show "$@""\$*""$@"
show ?${1}
show "\$ ${#g}"\*$(printf '%s\n' ${#2}"\a")
show "$@"\*"$@"
show \*${s}
show :"${#3}${p:-*}"$(printf '%s\n' ${#c}"$(((((0) / 4294967297 == $n) ? ~(((1) << 46)) : 5)))${3}")
show ${e-[ab] b}''${#u}"<$@>"
show ${n##*}
show " ${u%%?:}\$""$*"
show "<$@>"${#c}"<$@>"
show :${#s}$(printf '%s\n' ${#1}$(printf '%s\n' ${3}a":${3}*"))
show [ab]"\a"${2}
show "a"
show ${1:-'$s *'}${1:+b$(printf '%s\n' \ ${2}*) }
show "a"
show "$*""::"$(printf '%s\n' $(printf '%s\n' " "[ab]))"${p:+\$:a}""$*"
show "$*"${n}${1-${p%%$g:}"a*"}"$*"
show "${#2}"'$s *'"  ""<$@>"
show "<$@>""a\$"'$s *'"<$@>"
show \*
show ${1:-${1}"a\a""\$${3:-${2} *}" b}b$(printf '%s\n' ${g-'' b}"$((((1 + 0x7fffffff ? $n : 5) ? (((12) << 11) & 017) : 5))) \a")
show \*$(printf '%s\n' ":*${#p}""\a\$")"a:"
show :"$*"
show ${u#?"*"}
#### words 11
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=' '; set -- 'x y' '' z
show $(printf '%s\n' ?"\$ ")${1+[ab]${u}$(printf '%s\n' ${s}${c}) }
show $((((017) % 3) / 4294967297 != 017))
show ${#3}
show [ab]"${n:-*}:$(printf '%s\n' $(printf '%s\n' \*))"${s}
show "<$@>"${1}$((((~((0x7fffffff ? 017 : 5))) >> 51)))"<$@>"
show "$*""\a\a "${3%"$g""*"a}"\a*""$*"
show ${#n}"a\$""<$@>"
show "$@"${#s}$(((((n | $n) ? (n & 017) : 5)) % 4294967297))"$@"
show "${#c}"${s}"$@"
show ":*\$"${p}
show :
show "\a\a:"*"$@"
show *$(printf '%s\n' "${s#a/}"$((-((0x7fffffff ? 0 : 5) != 0x7fffffff)))${#n})${#n}
show ${u##?a*}
show $(((((9007199254740993) % 3 ? $n : 5) & $n)))\ ${p#*:}
show ${g%%"*"}
show "\a "
show "$*"":""$*"
show " ${2:- }${p}"":*$(printf '%s\n' ?)"
show ${#3}
show ${c}"\a"
show "${#c}\a"$((((((12) << 41) < ($n ? 0x7fffffff : 5)) ? ((017 ? n : 5) ? ((017) >> 40) : 5) : 5)))"${p} "
show ${#p}${#c}"$*"
show ${#n}*
show "${#3}a""<$@>"
#### words 12
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=' '; set -- 'x y' '' z
show ${s}
show "<$@>"a:"<$@>"
show \*"""<$@>"
show "$*"${u}"\a"'$s *'"$*"
show '$s *'''"$@"
show $((((0 ? 1 : 5) & -(1) ? ((0 == 017) - 12 + 0x7fffffff) : 5)))*${#c}
show $(printf '%s\n' ${1%%[a-c]}a)*$(printf '%s\n' $((((1 * 0x7fffffff >= (017 ^ 0)) ? (~($n) ? 017 || 1 : 5) : 5))))"<$@>"
show "$@"$((-((((017 ? 017 : 5)) >> 59))))${n%"*"[!a]}'$s *'"$@"
show "$*"${1}"* \a""$*"
show "\a""$*"
show [ab]'$s *'
show [ab]"<$@>"
show "\a"'$s *'${u}
show $(printf '%s\n' '$s *')"$@"
show \ *
show "<$@>"$(printf '%s\n' " **"$(printf '%s\n' ${2}${c})\ )"<$@>"
show ?${2:+${g}}"$@"
show "$@"$((((((n) >> 19) | 1) << 42)))"\a"a"$@"
show "$*"$((((((017 ? n : 5)) << 18)) / -7))${2}"$*"
show ${c##*}${n:+${s%/[!a]}""}"$*"
show $(printf '%s\n' "\a* "[ab])$(printf '%s\n' '$s *'$(printf '%s\n' [ab]${s}))
show "$@"[ab]"$@"
show ${s}"$@"
show $(((0 ^ 12) / -7 ^ (((1) << 6) + 017)))"   "
show "$@"""":\$""$@"
#### words 13
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=; set -- x
show "*\$:"
show ${p}${#1}${1:+$(printf '%s\n' b"")"${3##*a[a-c]}:*"$(printf '%s\n' ''"\$:a")}
show "<$@>""\a ${c}""<$@>"
show "*\a:"
show ""
show ${1##[!a]}"$@"
show "${2- \a }a"$(printf '%s\n' $(((((n && 017) ? (n ? n : 5) : 5) || 1 < 1))))"a"
show "${1}""$(printf '%s\n' ${2-${s}"${g}  " }${2})\a"$((((~(~(0))) << 44)))
show $(printf '%s\n' \*)
show $(printf '%s\n' ${g-""*}$((~((((12 ? 0x7fffffff : 5)) >> 6)))))
show $(printf '%s\n' ${#c}""$(printf '%s\n' "a""\$:"))${n+${#e} }
show "$*"?"$*"
show "<$@>""*a"" ""  \$""<$@>"
show ${c-${1:-${1}"*"a b} }\*${#3}
show ${e+"a"${#e}: b}"\a"${#c}
show $(((n ? 1 : 5) && 017 && (12) / 4294967297))${#e}"$*"
show "a${#u}"$(printf '%s\n' ": "${g#[a-c]"$g""$g"}${#1})${e+$(printf '%s\n' "*:*") }
show "<$@>"${#e}?"\a\a""<$@>"
show $((-(((n ? 0x7fffffff : 5)) % 3)))
show ""${p%%[a-c]}"$*"
show ${1-$((!(((1) << 42)) != ((017) >> 35)))${g} }
show ""b*
show ${u}"$(((($n < 1) / -7 + !(1))))\a\a"
show ${#g}
show $((-((~($n) * (017) % -7))))''${#3}
#### words 14
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- 'x y' '' z
show "<$@>"" **""<$@>"
show "<$@>"":\a""${u%%"$g"[!a]/}"b"<$@>"
show ${p}
show ${#u}"**"'$s *'"$*"
show \ b
show $(printf '%s\n' \*)${#s}"\a$((!(~(1 || 9007199254740993))))"
show $(printf '%s\n' ${u%[a-c]:}a$(printf '%s\n' ?))"<$@>"
show "$@"${#u}"\$"$((((0 ? 017 : 5) + !(1) * ((017) >> 35))))"$@"
show $(printf '%s\n' ${#s}"\$"${g})
show "$*"" :""$*"
show "\$\a"$(printf '%s\n' ${p#*"$g"}$(printf '%s\n' ${p}${1})"\$")
show ${#2}"\$\$"[ab]
show "\a \a""a"b"<$@>"
show $((((($n) / 4294967297 ? !($n) : 5) + (0) % 4294967297)))$((((9007199254740993 * 0x7fffffff) | $n) & -($n)))$(((((017 ? 0x7fffffff : 5) && ((9007199254740993) << 9))) / -7))
show "<$@>"${s}${e}${g+$(printf '%s\n' ${2}b)}"<$@>"
show ${c}
show ${1}${u}
show "$@""\$"$(printf '%s\n' $(printf '%s\n' ${p}${n})" :a")?"$@"
show $((-(((017) / 3 != 0x7fffffff))))"\$ ""*${p%/}${1%%/}"
show $(((((9007199254740993 < 1) ? (12 ? 0x7fffffff : 5) : 5) * 9007199254740993 | 017)))\ ${p#:a*}"<$@>"
show $(printf '%s\n' ''$(printf '%s\n' a""))${p%[a-c]:}${g-${3##$g}}"<$@>"
show ${n:+${#3}$(((((n) / 3 ? 9007199254740993 : 5) == (1 ? 9007199254740993 : 5)))) b}'$s *'
show "*:${c}""\a:"
show :"<$@>"
show $((-(0 != $n) && (0 ^ 0x7fffffff)))"$@"
#### words 15
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
unset IFS; set -- 'x y' '' z
show ${#1}
show "<$@>"${n##"$g"}"""<$@>"
show "$@"$((!(-((9007199254740993) % 3))))":*"?"$@"
show "<$@>"$(printf '%s\n' $(printf '%s\n' "\a "${c}"${e}*\$"))$(((((0x7fffffff) / 4294967297) % -7 ? !(!(0x7fffffff)) : 5)))"<$@>"
show ${n}${1%"*"?}"a${p:-a${u}}"
show "*""\aa:"
show ${#s}
show *"\a"${c#*?[!a]}
show ${e}
show "$@"b$(printf '%s\n' " "${u}":")[ab]"$@"
show ${1:-$(printf '%s\n' "")$(printf '%s\n' ${2})}
show "$@"${g-${#2}${g}}$(printf '%s\n' ${p})" \$\a""$@"
show " \a"":a*"
show "<$@>"''${u:-$((((((1 ^ n) & ((1) >> 32))) << 13)))${#c}}*"<$@>"
show '$s *'$(printf '%s\n' ${s:-${u}${g} b}${g}${c})$(((((017) / 3 ? (0x7fffffff) / 4294967297 : 5)) / 4294967297))
show "$*"${3:-${1}}"""""$*"
show "$*"${u}"$*"
show ":"'$s *'"$@"
show ${3:+''}"\$a"${3}
show ${3:+\*}
show $(printf '%s\n' **"::")${s}
show ${s%%[a-c]}" :"
show ${2:-? b}" *${c:+\a}"
show ${#3}$((((9007199254740993) / -7) / 3 * ((0) / 3 && (n | 0))))$(printf '%s\n' :${g})
show "$*"" ""$*"
#### words 16
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=; set -- x
show \*
show "$*""*"\ "$*"
show :${g#:?}"$*"
show "$@"${c}${u:-${e%%[!a][!a]}}"$@"
show "a ""a:"${#n}
show ${g+a}"***"$(printf '%s\n' " \$\$")
show '$s *'${n##"*"a[a-c]}"aa\a"
show ${#n}a
show "<$@>":"<$@>"
show $(((-((0x7fffffff && 9007199254740993)) ^ ((12) << 63))))"$(printf '%s\n' ${p+"\$"${2}${s} }${1:+${u}})\$:"${#3}
show "$*"${p##a}"$*"
show " "\*${s#"$g"?[a-c]}
show ?${u:+''${p%%*:"*"}${#s} }"$*"
show "<$@>"*$(printf '%s\n' "**\a""${#n}\$"${u#[!a]"*""$g"})?"<$@>"
show "${u%%"$g"}\aa""\a\$\a""""<$@>"
show "$@"${p%%[a-c]/[a-c]}"$@"
show "\a"${u:+" $(((((12) % -7 >= ($n) % -7) ? (9007199254740993 ? n : 5) : 5)))"${c:-"\a"${1}\* b} }
show ${s+${#c}$((((12) / 4294967297 != 12) / -7))" \a" }"a"
show ${g:-${c+" \a "}}
show ${g%%?a"*"}\*
show ${g}$((((((9007199254740993 || 9007199254740993)) << 30)) % 3))
show $(((((((9007199254740993) >> 6)) >> 12) ? (12) % 4294967297 : 5)))"$@"
show \*"<$@>"
show "$@"${#e}"$@"
show "$*"${#e}"$*"
#### words 17
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=a1; set -- x
show "$*""\$ :""$*"
show :\*
show $((((!(1)) % -7 ? !(~(n)) : 5)))"$@"
show ""\ "$*"
show ${3%%a"*"a}$(((((((017) << 39)) % -7) >> 60)))
show "\$ :"""\*"$@"
show "<$@>""""<$@>"
show $(printf '%s\n' " ""${#p}\$:""\$:")"a""$@"
show \ 
show "$(((((9007199254740993) / -7) / -7 * ((017) % 4294967297) / -7)))"
show "$*"''"$*"
show "${#1} "
show $(printf '%s\n' ${1-"*aa" b}?$(printf '%s\n' ${g}": *"))''":\$a"
show "$@"?$((((0) % -7 || (0x7fffffff == 1) ? (017 + 1) : 5)))'$s *'"$@"
show ${p:+"\$"${n} }"$@"
show ${p}
show ${2}?
show "\$""\a"$((((((0x7fffffff) >> 24) == 9007199254740993) == !(((0) >> 30)))))
show \ "\$a\$""$@"
show [ab]
show "<$@>"'$s *'"<$@>"
show ${n-"\$a "}?"<$@>"
show "\a\$"
show *[ab]$(((((((017) << 57)) << 9)) / -7))"$@"
show "$@"" :"\*"$@"
#### words 18
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- '' ':' '*'
show ${e%%[a-c]"*"}\*"<$@>"
show a"* "
show ${s:+${c%[a-c]}":"${1##:} }${n}${3%[a-c]"*"[!a]}
show $(printf '%s\n' $(printf '%s\n' ?${1}))${#2}*
show ?"\a""*${#p}\$""$*"
show "$@"" \$""\$${g-:}"${e##a}"$@"
show " \a"\*'$s *'"<$@>"
show "$@""\a":${p##**$g}"$@"
show "<$@>"${e##*a/}"a""<$@>"
show """${u:+a }\$a""$*"
show ${n-${#n}$(printf '%s\n' ${g}"\$\a"${2})}
show "$@"${#e}${p+$(((((n != $n) >> 60) ? 9007199254740993 : 5)))''* b}${n#:"*"a}"$@"
show "\$"$(printf '%s\n' $(printf '%s\n' '$s *'))
show "a\$${s+\a }""\aa*"b"$@"
show "<$@>"a"<$@>"
show $(printf '%s\n' "\a*"""${#n})
show ${2##/a}a
show ${#g}""$((!((~(12)) / 3)))
show $(printf '%s\n' ${p})"\a*${3%%?}"$(printf '%s\n' ${2}a)
show $(printf '%s\n' ${3%%[a-c]a[a-c]})b
show ${#e}
show ${#2}${e}$(printf '%s\n' ${2:-"\a"${3}}":*:")
show $((((($n + 9007199254740993)) >> 15) >= 017))
show " *"
show "<$@>"${s%"$g"?"$g"}'''$s *'"<$@>"
#### words 19
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- x
show '$s *'$(printf '%s\n' $((!(((1) >> 61) == 0)))[ab]"${p:+*}")
show "$@""**:"*"$@"
show ${n:+$(printf '%s\n' *${1}${s})${c+${u}${e} }"*"}
show "**\$"
show ${c}"::"*
show $((!((!(0x7fffffff) < ((12) << 40)))))$((~(-((1) / 4294967297))))$(printf '%s\n' ${p+" "\*"   " b}"\$:\a")
show "$((((0 && 12) % 4294967297 ? (((017 ? 9007199254740993 : 5)) << 25) : 5))):${1-\a\a${n%a}}"${#n}${s}
show "\a* ""$@"
show $(printf '%s\n' *$((((-(0x7fffffff) ? 1 : 5)) / 4294967297))${#c})""
show ${#u}"*"${g-${3}${#n} }
show "$*""\a${e}"${2:+"${c-\a\a}\a\a"$(printf '%s\n' ${e}${p}${s}) b}\ "$*"
show $(printf '%s\n' $(printf '%s\n' ${1}${p}a)${s}${g-b"a\$*"? b})
show b"$@"
show "<$@>"$(printf '%s\n' [ab])"\$"$(printf '%s\n' $(printf '%s\n' ":\$\$")${u}"::")"<$@>"
show '$s *'"* :""*\$""$*"
show "a a"?"*\a$((((n - 0x7fffffff + (n ? 0 : 5)) << 24)))"
show ${1}":$(((((12) >> 16) >= $n < (0x7fffffff - 12) ^ (n) % -7)))""$@"
show ${#u}"$*"
show "*"a"<$@>"
show ${3}${u}"**""$@"
show "<$@>"${u}'$s *'${#s}"<$@>"
show $(((-((12 ? 0 : 5)) != ($n ? 9007199254740993 : 5))))":*"''
show $(printf '%s\n' $(((((n + 9007199254740993) >> 16) ^ ((n & 0x7fffffff) ? ((1) << 17) : 5))))${e##*}${p})$(((((0x7fffffff == 9007199254740993) && 1) && 0)))''"$*"
show "*a\$"
show "$*"\*${n-"\a ""\$*"${s:+":" } b}$(printf '%s\n' "\a ")"$*"
#### words 20
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=a1; set -- 'x y' '' z
show ":\a"
show "*\$"${3+${#g}}"""$*"
show ${#1}"\a"''
show a${p}${#1}
show $(((-(!(1))) / 3))"\a:"'$s *'
show "$@"""$(((((12) << 27) ? 017 : 5) || 0x7fffffff))${s#$g}"$@"
show "\a"$(((((!(12)) << 30) ? ~(((1) >> 51)) : 5)))"\a$((~((((n) << 43)) % -7)))"
show $(printf '%s\n' ${3#"*"/}":")
show \ "<$@>"
show "a""$@"
show "$@"$(((((((12) >> 8)) >> 4) == n)))"$@"
show [ab]'$s *'"*\$ ""<$@>"
show ''":${2:-::}:"?
show $(((((((0x7fffffff & 1)) << 8)) >> 1)))
show "$@"$(printf '%s\n' "*"a$(printf '%s\n' ${p}"\a"))$(printf '%s\n' :$((~(((1) >> 20)) + (($n) >> 8)))'')a"$@"
show ${n}
show "a\$:""<$@>"
show $(printf '%s\n' ?$((-((017 < n)) - ((12 | $n)) / -7))${s})${g##//"*"}"$*"
show ${#c}${p+"\$*\a"${#u}"a"}''
show "<$@>"${#n}"<$@>"
show "<$@>"${n##?}''\*"<$@>"
show "<$@>"${g##:[a-c]"*"}"<$@>"
show "$*"\ " ""$*"
show " a"\ $(((((0x7fffffff && n) | $n < n) ? $n : 5)))
show "\a"${c}
#### words 21
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
unset IFS; set -- '' ':' '*'
show ${g%%/}
show $((((9007199254740993 - 0x7fffffff + 1) ^ $n != n)))$((((n | 017 ? ((1) << 13) : 5) < ((1 ? n : 5)) % 3)))
show "<$@>"''"<$@>"
show "${e##"$g"}$(((((((0) >> 15)) >> 31)) / 4294967297))${#c}"a$(printf '%s\n' "a\a\$")
show \*b$(printf '%s\n' "\a\$ ")"$@"
show $(printf '%s\n' a${#n})"$@"
show ${3-'$s *'[ab] b}
show "<$@>"""${#1}${e##"*"*}"<$@>"
show $((((0x7fffffff) % -7 * $n & n) - (017 ? n : 5) == $n - 12))
show *"$*"
show ${#n}${c:+$(printf '%s\n' ${s})${s} b}${#u}"$@"
show "$@"a$((-((017 - $n ? 9007199254740993 : 5))))${c}"$@"
show ${n##$g?$g}"$*"
show "$*"?*":${u:+a:}""$*"
show "$*"" "${1#[!a]}"$*"
show ${p+a }${n%%[a-c]}\ "$*"
show ":"" "a"<$@>"
show $((((((n) >> 56) ? !(n) : 5) ? 12 : 5)))
show ${g-$((((-(12)) % -7 ? 0 - 9007199254740993 | 017 * 12 : 5)))b }${3-\* b}${p}
show "$@"${n-"a""\a:"": \$" }"$@"
show ":\a"${p}\ 
show ${s:-$(printf '%s\n' ${g}${e})" ${1#*}"}
show ''
show "*a$((((((017 & 1) >= 1 < 1)) << 8)))"${#n}
show ${#2}
#### words 22
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=' :'; set -- 'x y' '' z
show $(printf '%s\n' "\a\$")$((((n != $n && n) ? (~(0x7fffffff) ^ 0x7fffffff) : 5)))"$@"
show \ "a:"$(printf '%s\n' $(printf '%s\n' ${1}${e}))
show "\$"$((((12 * $n) / 3) / 3))"\$\$"
show b\*
show ${3}$((((!((1 ? 0x7fffffff : 5))) << 36)))
show "\$:"
show ${3:-?"${n-:*}* "" *" }$((((((0) >> 63)) << 59) + ((017) % 3) / -7))
show ${u}
show "\a""\$""<$@>"
show ${g##"$g"}"***"" ""<$@>"
show "<$@>"${#g}"<$@>"
show "*${#n}$(printf '%s\n' ${1:+${1}}"a*")"$(((((((0x7fffffff) << 29) ? (0 ? 9007199254740993 : 5) : 5)) >> 36)))
show ${c%%a}$(((0 ? 0 : 5) == 017 || -((9007199254740993) % -7)))${#g}
show ${2}${3}"\$*a"
show ${1}""$((($n | n) / 4294967297 - (n) / 4294967297 - (9007199254740993) / 3))
show b"$*"
show "\$"" "
show "$*"$((((9007199254740993 | n ? 1 : 5) ? ((($n) << 16) ^ 017) : 5)))"$*"
show ${s:+${2#/"$g""$g"} b}
show ''''
show ${3-[ab][ab]\*}"<$@>"
show "$@"$((((((0) >> 27)) / 4294967297 * (017 + $n))))"$@"
show $(((017 ? 0 : 5) < (12 ? 017 : 5) | 9007199254740993))"$*"
show "\a"${s%%/$g}${#1}"<$@>"
show $(printf '%s\n' *${c##"*"}${3#:})[ab]$(printf '%s\n' ${u%%*/})
#### words 23
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=:; set -- 'x y' '' z
show $((((((1) << 18)) << 57) >= ~(0x7fffffff)))"a"$(((((1 && 12)) >> 55) + ((((017) << 14)) >> 37)))
show ${p#?*}
show "$*""\a:*"${e%%$g}${#c}"$*"
show "<$@>""\$"$(printf '%s\n' "a"${3%a})a"<$@>"
show " "\ 
show ${#g}
show $(printf '%s\n' $(printf '%s\n' ${p}${n}\ ))
show "<$@>"${#c}$(((($n) / -7 && ~(017)) / 3))${s-\*" "}"<$@>"
show ${u+${g}${u##"$g"?}"\a" b}${u}
show "$@"\ "$@"
show "::"
show "\aa*""${#s}:""$*"
show ${c}"\$a\a"
show $((-(($n ^ 017) < 017 + 9007199254740993)))
show ${g:+${e:-b${u} }${2:-* }[ab] b}
show "<$@>"[ab]${2-${s:+'$s *'":" b}}" \a${c}""<$@>"
show "aa"b$(printf '%s\n' $(printf '%s\n' " ")${u-'$s *' }"")"$@"
show "$*"?"$*"
show "*\$ "
show $(printf '%s\n' ${g})
show "*\a:"\*"\a${g%*[!a]"$g"}\$""$*"
show "$@"${e%*/}"$@"
show "$*"${1}"\$a\$"$(printf '%s\n' ${g}$((((0 ? 12 : 5) * 12 ? ~(n) : 5))))"$*"
show "\a:\$""<$@>"
show ${#s}"a*\$"${g-" """'$s *'}"$@"
#### words 24
touch a ab b.c 'a b'; HOME=/home; e= s=' a  b ' c=:a::b: g='a*' n=7 p=a/b.c/ab
show() { printf '%s' $#; printf '[%s]' "$@"; echo; }
IFS=a1; set -- x
show ${s%%*"$g"[a-c]}${u:-$(((($n) >> 41) != (($n) << 24) < (((9007199254740993 || 9007199254740993)) << 47)))\*: }$(printf '%s\n' "\$**"$((((n - 12 != $n) - ($n) / 3))))
show "$@"":"${2:+\ ${p%::}$(printf '%s\n' ${p}''${u}) }"a\a:""$@"
show ${#u}
show a"a*"$((((((0x7fffffff) % 4294967297) << 52) ? n : 5)))
show "a$(printf '%s\n' \*$((((((9007199254740993) << 25)) << 41) && (1 | 9007199254740993) % 3)))"${#c}${3:-a?${u:-${u}} }
show " a\$"" "${2:-'$s *' b}
show "<$@>"${2##"$g"[!a]}"<$@>"
show "$@"$(((((9007199254740993 && $n) ? 9007199254740993 || n : 5) ? (($n) >> 44) : 5)))"$@"
show b"$*"
show b
show $(printf '%s\n' "${1#::[a-c]}\a")*${g}"$@"
show ${2-${e:+"**a"}}"* "$((((-(~(n))) << 36)))
show ":\$"${n-"a "$((((-(0x7fffffff)) / -7 + !(9007199254740993)))) b}?
show "<$@>"b"<$@>"
show "$@"${#p}*": :""$@"
show ${s%:"*"}"$@"
show "$@"\*"$@"
show ${e}"<$@>"
show " a"$(printf '%s\n' ${u:-"${n}"":a\$""*" }b$((((~(0)) % -7 ? ((0) >> 44) - -(0x7fffffff) : 5))))$(printf '%s\n' ":\a"${#2}a)
show ''"<$@>"
show "<$@>""\$a"${e+\*$((~(((n * 0x7fffffff) ? 017 - 9007199254740993 : 5)))) }"<$@>"
show ''" *"
show $(((~(((017) << 37)) ? (((0x7fffffff) % -7) << 55) : 5)))
show "<$@>""$(printf '%s\n' "a*")\a"$(printf '%s\n' "\a*"\*)"$((n != 0x7fffffff < (0x7fffffff ? 9007199254740993 : 5) * 9007199254740993))""<$@>"
show $(printf '%s\n' "  ${1#:[!a]}"${g:+[ab]${2}}$(printf '%s\n' ${u}))*${s##[!a]}
