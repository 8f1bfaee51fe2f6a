# Renders what help.awk read as a completion for bash.

function flags_of(p,    e, list) {
  for (e = 1; e <= entries[p]; e++) if (is_flag(p, e)) list = list " " replaced(names[p, e], ",", " ")
  return trimmed(list)
}

END {
  print "# Completion for " version ". Where it offers nothing, bash offers files."
  print "_stpaths() {"
  print "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} offers="
  print "  # Bash splits --flag=value into three words."
  print "  if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi"
  for (p = 1; p <= page; p++) commands = commands command[p] " "
  printf "  if ((COMP_CWORD == 1)); then\n    offers='%s%s'\n  else\n", commands, flags_of(0)
  print "    case ${COMP_WORDS[1]}:$before:$word in"
  for (p = 1; p <= page; p++) {
    for (e = 1; e <= entries[p]; e++) {
      if (choices(p, e) == "") continue
      printf "      %s:%s:*) offers='%s' ;;\n", command[p], names[p, e], choices(p, e)
    }
    printf "      %s:*:-*) offers='%s' ;;\n", command[p], flags_of(p)
  }
  print "    esac\n  fi"
  print "  mapfile -t COMPREPLY < <(compgen -W \"$offers\" -- \"$word\")\n}"
  print "complete -o default -F _stpaths stpaths"
}
