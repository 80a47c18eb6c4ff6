# Compressed output.
cases:
  - name: what is written is read by the usual tool, and is the same on any number of jobs
    run: |
      set -e
      seq 60000 | sed 's/.*/<e:s&> <e:p> "v" ./' >a.nq; : >empty.nq
      for pair in gzip:gz bzip2:bz2 xz:xz zstd:zst; do
        tool=${pair%:*} ending=nq.${pair#*:}
        for name in a empty; do
          for jobs in 1 3; do raptor-jsonld to-rdf --jobs=$jobs $name.nq -o $jobs.$ending; done
          cmp 1.$ending 3.$ending
          $tool -dc 3.$ending | cmp - $name.nq
          raptor-jsonld to-rdf 3.$ending | cmp - $name.nq
        done
      done
    prints: ''
