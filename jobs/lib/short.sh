# Tells from a command's arguments whether it ends before Java's optimising compiler would repay
# its time. A wrong guess only costs time. Needs $home.

# Some 20 million rows.
short_kb=100000
short_files=1000

is_short() {
  case ${1:-} in
    inspect) return 0 ;;
    status) [ -d "${2:-}" ] && is_little "$2/" ;;
    sql)
      if [ -f "${2:-}/_hailmark.json" ]; then
        queries_little "${@:2}"
      else
        [ -d "${2:-}" ] && is_little "$2/"
      fi
      ;;
    *) return 1 ;;
  esac
}

is_little() {
  [ "$(find "$@" -type f 2>/dev/null | head -$short_files | wc -l)" -lt $short_files ] &&
    [ "$(du -skc "$@" 2>/dev/null | tail -1 | cut -f1)" -lt $short_kb ]
}

# Takes the arguments of sql. Only the tables that it names count, from --from to --to.
queries_little() (
  text=$(words_of_query "${2:-}")
  tables=$(tables_in "$text")
  # Rows that are added up at once take half the work of those that are joined or sorted first.
  after=" ${text#* from class_counts }"
  if [[ $text == *' from class_counts '* && $after == *' group by '* &&
    "${after%% group by *} " != *' join '* ]]; then
    short_kb=$((2 * short_kb))
  fi
  CDPATH='' cd -- "$1" || exit
  from='' to=9999 previous=''
  for word in "$@"; do
    case $word in --from=* | --to=*) previous=${word%%=*} word=${word#*=} ;; esac
    case $previous in
      --from) from=${word:0:10} ;;
      --to) to=${word:0:10} ;;
    esac
    previous=$word
  done
  # Of a store too large to look through quickly, awk names the whole.
  days=(_hailmark.json)
  while IFS= read -r day; do
    days+=("$day")
  done < <(find -H $tables -mindepth 2 -maxdepth 2 2>/dev/null |
    awk -F 'date=' -v from="$from" -v to="$to" -v most=$short_files '
      NR > 100000 || kept > most { print "."; exit }
      $NF "" >= from "" && $NF "" <= to "" { print; kept++ }')
  is_little "${days[@]}"
)

# Takes a statement, a file or the name of a ready query.
words_of_query() {
  local text=$1 file
  for file in "$home/jobs/sql/$1.sql" "$1"; do
    if [ -f "$file" ]; then text=$(tr -d '\0' 2>/dev/null <"$file"); fi
  done
  printf ' %s ' "$text" | LC_ALL=C tr A-Z a-z | LC_ALL=C tr -cs a-z_ ' '
}

tables_in() {
  local text=$1
  echo volumes
  case $text in *' select '*) ;; *) echo class_counts cells gates ;; esac
  case $text in *' class_counts '*) echo class_counts ;; esac
  case $text in *' cells '*) echo cells ;; esac
  # gates is also a column of class_counts.
  case $text in
    *' from gates '* | *' join gates '*) echo gates ;;
    *' class_counts '*) ;;
    *' gates '*) echo gates ;;
  esac
}
