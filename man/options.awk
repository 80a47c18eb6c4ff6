# Turns the output of `raptor-jsonld --list-options` into roff (as=man) or a table (as=markdown).
BEGIN { FS = "\t" }

as == "man" {
  flag = $1
  gsub(/-/, "\\-", flag)
  printf ".TP\n\\fB%s\\fR%s\n%s.\n", flag, ($2 == "" ? "" : "=\\fI" $2 "\\fR"), $5
  if ($3 != "") printf "For rapper: \\fB%s\\fR.\n", $3
}

as == "markdown" {
  gsub(/\|/, " or ", $2)
  printf "| %s | `%s` | %s | %s | %s |\n", ($3 == "" ? "" : "`" $3 "`"), $1, $2, $4, $5
}
