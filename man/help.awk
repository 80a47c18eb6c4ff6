# Turns the groups of `raptor-jsonld --help-all`, from "Input and output" on, into roff.
function escaped(text) {
  gsub(/-/, "\\-", text)
  return "\\&" text
}

/^Input and output:$/ { has_begun = 1 }
!has_begun || /^$/ { next }

/^[^ ].*:$/ { sub(/:$/, ""); print ".SS " escaped($0); next }

# An entry is a term, such as "-o, --output=FILE", and the start of its description.
/^  [^ ]/ {
  match($0, /^  ([^ ]+, )?[^ ]+/)
  print ".TP\n\\fB" escaped(substr($0, 3, RLENGTH - 2)) "\\fR"
  $0 = substr($0, RLENGTH + 1)
}

/^ / { sub(/^ +/, ""); print escaped($0) }
