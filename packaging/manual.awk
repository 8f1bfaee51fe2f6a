# Renders what help.awk read as the manual page.

function roff(text) {
  return "\\&" replaced(replaced(replaced(text, "\\", "\\e"), "-", "\\-"), "'", "\\(aq")
}

function identity(p, e) { return names[p, e] SUBSEP value[p, e] SUBSEP help[p, e] }

function is_common(p, e) { return is_flag(p, e) && uses[identity(p, e)] == page }

function print_entry(p, e) {
  printf ".TP\n\\fB%s\\fR", roff(replaced(names[p, e], ",", ", "))
  if (value[p, e] != "") printf " \\fI%s\\fR", roff(value[p, e])
  printf "\n%s\n", roff(help[p, e])
}

END {
  for (p = 1; p <= page; p++) for (e = 1; e <= entries[p]; e++) uses[identity(p, e)]++

  printf ".TH STPATHS 1 \"\" \"%s\" \"User Commands\"\n.nh\n.ad l\n", version
  printf ".SH NAME\nstpaths \\- %s\n.SH SYNOPSIS\n.nf\n", summary[0]
  for (p = 1; p <= page; p++) print roff(usage[p])
  print ".fi\n.SH OPTIONS"
  for (e = 1; e <= entries[0]; e++) print_entry(0, e)
  print ".SH COMMANDS"
  for (p = 1; p <= page; p++) {
    printf ".SS %s\n%s.\n", roff(usage[p]), roff(summary[p])
    for (e = 1; e <= entries[p]; e++) if (!is_common(p, e)) print_entry(p, e)
    printf ".PP\nExample:\n.RS\n.EX\n%s.EE\n.RE\n", roff(example[p])
  }
  print ".SH OPTIONS OF EVERY COMMAND"
  for (e = 1; e <= entries[1]; e++) if (is_common(1, e)) print_entry(1, e)
  printf ".SH EXIT STATUS\n%s", roff(footer[0])
  print ".SH SEE ALSO\nThe full manual is installed in\n.IR share/doc/stpaths/docs ."
}
