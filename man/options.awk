# Turns the output of `raptor-jsonld --list-options` into the rows of the table in docs/options.md.
BEGIN { FS = "\t" }

{
  gsub(/\|/, " or ", $2)
  printf "| %s | `%s` | %s | %s | %s |\n", ($3 == "" ? "" : "`" $3 "`"), $1, $2, $4, $5
}
