# shellcheck shell=bash
# Bash completion for strlearn. It reads the program's own --help, so it is never out of date.

_strlearn() {
  local program=$1 current=$2 previous=$3 verbs=() word help words
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    "$program" "${verbs[@]}" --help 2>/dev/null | grep -q '^Subcommands:' || break
    verbs+=("$word")
  done
  help=$("$program" "${verbs[@]}" --help 2>/dev/null) || return

  # Bash makes = a word of its own.
  if [ "$previous" = = ]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ $current == -* ]]; then
    words=$(sed -nE 's/^  (-.,)?(--[a-z0-9-]+).*/\2/p' <<<"$help")
  elif [[ $previous == --* ]]; then
    words=$(awk -v flag="$previous" '$1 == flag && gsub(/\|/, " ", $2) { print $2 }' <<<"$help")
  else
    words=$(sed -nE '/^Subcommands:/,$s/^  ([a-z]+) .*/\1/p' <<<"$help")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "${current#=}")
}

complete -o default -F _strlearn strlearn
