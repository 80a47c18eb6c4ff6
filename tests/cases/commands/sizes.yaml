# Inputs that are too large to hold in memory.
cases:
  - name: a file is read again, and needs no temporary folder
    run: |
      { echo '{"@graph": ['
        seq 30000 | sed 's/.*/{"@id": "e:r&", "n": ['"$(printf '0,%.0s' {1..30})"'0]}/; $!s/$/,/'
        echo '], "@context": {"n": "e:n"}}'; } >in
      TMPDIR=/nonexistent raptor-jsonld to-rdf in | wc -l
    prints: 930000

  # Each record has a prefix, a predicate and a blank node of its own.
  - name: aREF takes no more memory for more records
    skip-if-sanitized: true
    needs: {time: /usr/bin/time true}
    run: |
      set -e; shopt -s inherit_errexit
      peak_in_kb() {
        seq $3 | sed 's|.*|{"_id": "_:n&", "_ns": {"p&": "urn:x:&:"}, "p&_q": {"a": "foaf_A"}}|' | sed "$2" |
          /usr/bin/time -f %M -o peak raptor-jsonld to-rdf --jobs=1 -i $1 - | wc -l >count
        test $(<count) = $((2 * $3)); cat peak
      }
      compare() {
        few=$(peak_in_kb "$@" 20000); many=$(peak_in_kb "$@" 80000)
        echo "$1 takes $few KB, and then $many KB"; test $many -lt $((few + 1500))
      }
      compare aref '1s/^/[/; $!s/$/,/; $s/$/]/'
      compare aref ''
      compare aref-lines ''
      compare aref-yaml 's/^/--- /'
