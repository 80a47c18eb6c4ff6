# Running out of memory or disk is an error, which leaves no file behind.
skip-if-sanitized: true
files:
  make-input: |
    case $1 in
      wide) perl -e 'print q({"e:p": {"@type": "@json", "@value": [), "1," x 8_000_000, "1]}}"' ;;
      graph) perl -e 'print q({"@graph": [), q({"e:p": 1},) x 100_000, "{}]}"' ;;
    esac >$1
cases:
  - name: the command runs out of memory
    run: |
      sh make-input wide; (ulimit -v 300000; raptor-jsonld expand wide)
      echo $? $(ls -A)
    prints: 1 make-input wide
    says: [out of memory, --stream, --max-memory]

  - name: rapper runs out of memory
    run: |
      sh make-input wide; (ulimit -v 300000; with-jsonld rapper -q -c -i jsonld wide)
      echo $? $(ls -A)
    prints: 1 make-input wide
    says: [out of memory]

  - name: the temporary file grows too large
    run: |
      sh make-input graph; (ulimit -f 100; raptor-jsonld to-rdf - < <(cat graph) >/dev/null)
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [TMPDIR]

  - name: the command has no temporary folder
    run: |
      sh make-input graph; (TMPDIR=/nonexistent raptor-jsonld flatten - < <(cat graph))
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [TMPDIR]

  - name: rapper has no temporary folder
    run: |
      sh make-input graph; (TMPDIR=/nonexistent with-jsonld rapper -q -c -i jsonld - urn:x <graph)
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [TMPDIR]

  - name: the output file grows too large
    run: |
      sh make-input graph; (ulimit -f 2000; raptor-jsonld to-rdf graph -o out)
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [cannot write]

  - name: the command's output meets a full disk
    run: |
      sh make-input graph; (raptor-jsonld to-rdf graph >/dev/full)
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [No space]

  - name: rapper's output meets a full disk
    run: |
      sh make-input graph; (with-jsonld rapper -q -i jsonld -o jsonld graph >/dev/full)
      echo $? $(ls -A)
    prints: 1 graph make-input
    says: [No space]
