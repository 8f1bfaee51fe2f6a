# Reads the pages of --help into arrays, for the other programs here to render. The overview is
# page 0, and a line "@ NAME" starts the page of each command.
#
# Of page p:          command[p], summary[p], usage[p], example[p], footer[p], entries[p]
# Of its entry e:     names[p, e] ("-q,--quiet"), value[p, e] ("FILE"), help[p, e], group[p, e]

BEGIN { page = 0 }

/^@ / { command[++page] = $2; heading = ""; next }
/^ *$/ { next }
!(page in summary) { summary[page] = $0; next }
/^Usage: / { usage[page] = substr($0, 8); next }
/^[^ ].*:$/ { heading = substr($0, 1, length($0) - 1); next }
/^[^ ]/ { footer[page] = footer[page] $0 "\n"; next }
heading ~ /^Example/ { example[page] = example[page] trimmed($0) "\n"; next }
heading == "Subcommands" { next }
/^  [^ ]/ { add_entry(); next }
{ help[page, entries[page]] = trimmed(help[page, entries[page]] " " trimmed($0)) }

function trimmed(text) {
  sub(/^ +/, "", text)
  sub(/ +$/, "", text)
  return text
}

# The help starts in column 31 or, after a longer head, on the next line.
function add_entry(    entry, words) {
  entry = ++entries[page]
  names[page, entry] = $1
  group[page, entry] = heading
  if (substr($0, 30, 1) == " " && !wraps()) help[page, entry] = trimmed(substr($0, 31))
  split(substr($0, 1, 30), words, " ")
  if (is_flag(page, entry) && words[2] ~ /^[A-Z][A-Z,\/]*$/) value[page, entry] = words[2]
}

# Whether the line is all head, with a blank in column 30 by chance.
function wraps() { return substr($0, 29, 1) != " " && substr($0, 31) ~ /^(-|Excludes:|Needs:)/ }

function is_flag(p, e) { return names[p, e] ~ /^-/ }

function takes_file(p, e) { return value[p, e] == "FILE" || names[p, e] ~ /^(GRAPH|QUERIES|CERTIFICATE)$/ }

# The words that a NAME may be, which its help lists after a colon: "The engine: auto, johnson".
function choices(p, e,    rest, list, count, words, i, result) {
  if (value[p, e] != "NAME") return ""
  rest = help[p, e]
  while (match(rest, /: [a-z][a-z0-9-]*(, [a-z][a-z0-9-]*)+/)) {
    list = substr(rest, RSTART + 2, RLENGTH - 2)
    rest = substr(rest, RSTART + RLENGTH)
    count = split(list, words, ", ")
    for (i = 1; i <= count; i++) if (!index(result " ", " " words[i] " ")) result = result " " words[i]
  }
  return trimmed(result)
}

# Unlike gsub, this gives no character of either text a meaning.
function replaced(text, old, new,    at, result) {
  while ((at = index(text, old)) > 0) {
    result = result substr(text, 1, at - 1) new
    text = substr(text, at + length(old))
  }
  return result text
}
