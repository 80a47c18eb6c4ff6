# Inputs that are too large to hold in memory.
cases:
  - name: a file is read again, and needs no temporary folder
    run: |
      { echo '{"@graph": ['
        seq 30000 | sed 's/.*/{"@id": "e:r&", "n": ['"$(printf '0,%.0s' {1..30})"'0]}/; $!s/$/,/'
        echo '], "@context": {"n": "e:n"}}'; } >in
      TMPDIR=/nonexistent raptor-jsonld to-rdf in | wc -l
    prints: 930000
