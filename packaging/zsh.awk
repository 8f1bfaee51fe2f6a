# Renders what help.awk read as a completion for zsh.

function quoted(text) { return "'" replaced(text, "'", "'\\''") "'" }

function escaped(text) { return replaced(replaced(replaced(text, "[", "\\["), "]", "\\]"), ":", "\\:") }

function action(p, e) {
  if (takes_file(p, e)) return "_files"
  return choices(p, e) == "" ? " " : "(" choices(p, e) ")"
}

function print_entry(p, e,    count, spellings, i, spec) {
  if (!is_flag(p, e)) {
    printf " \\\n        %s", quoted(":" escaped(help[p, e]) ":" action(p, e))
    return
  }
  count = split(names[p, e], spellings, ",")
  for (i = 1; i <= count; i++) {
    spec = (help[p, e] ~ /repeatable/ ? "*" : "") spellings[i]
    if (value[p, e] != "") spec = spec (spellings[i] ~ /^--/ ? "=" : "+")
    spec = spec "[" escaped(help[p, e]) "]"
    if (value[p, e] != "") spec = spec ":" value[p, e] ":" action(p, e)
    printf " \\\n        %s", quoted(spec)
  }
}

END {
  print "#compdef stpaths\n# Completion for " version "."
  print "if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then\n  local -a stpaths_commands=("
  for (p = 1; p <= page; p++) print "    " quoted(command[p] ":" summary[p])
  printf "  )\n  _describe command stpaths_commands\nelif ((CURRENT == 2)); then\n  _arguments"
  for (e = 1; e <= entries[0]; e++) print_entry(0, e)
  print "\nelse\n  shift words\n  ((CURRENT--))\n  case $words[1] in"
  for (p = 1; p <= page; p++) {
    printf "    %s)\n      _arguments -S", command[p]
    for (e = 1; e <= entries[p]; e++) print_entry(p, e)
    print "\n      ;;"
  }
  print "  esac\nfi"
}
