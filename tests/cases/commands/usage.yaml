# check, the progress line, completion, and what a command line may and may not hold.
files:
  one.jsonld: '{"@id": "e:s", "e:p": "v"}'
  graph.jsonld: '{"@id": "e:g", "@graph": {"@id": "e:s", "e:p": "v"}}'
cases:
  - name: check reports all faults with their places and a count
    files:
      cut.jsonld: "{\"@id\": \n"
      odd.jsonld: '{"@id": "e:s", "@type": "foaf:Person", "lost": 1}'
      a.nq: |
        bad
        <e:s> <e:p> "v" .
        worse
      README: "Hello\n"
    run: raptor-jsonld check . absent.ttl
    status: 1
    prints: ''
    says:
      - "./a.nq:1:1: error"
      - "\n./a.nq:3:1: error"
      - "\n./cut.jsonld:2:1: error"
      - "\n./odd.jsonld:1:25: hint"
      - "\n./odd.jsonld:1:40: warning"
      - "\nabsent.ttl:1:1: error"
      - "\n4 errors, 1 warning and 1 hint in 6 inputs\n"

  - name: check passes a clean folder with a README
    run: echo Hello >README; raptor-jsonld check .
    prints: ''
    says: ['0 errors, 0 warnings and 0 hints in 2 inputs']

  - name: progress is shown on a terminal
    files:
      slow: |
        # The input ends once progress has been seen, or at the latest after ten seconds.
        { for _ in $(seq 100); do grep -qs 'MB read' log && break; sleep 0.1; done; echo '{}'; } |
          raptor-jsonld expand - -o out
    run: script -qfec 'sh slow' log >&2
    says: [MB read]

  - name: progress is not shown elsewhere
    run: |
      { sleep 1.2; echo '{}'; } | raptor-jsonld expand - -o out 2>&1
    prints: ''

  - name: bash completes commands, options and syntaxes
    run: |
      . "$SOURCE/completion/raptor-jsonld"
      completed() {
        COMP_WORDS=(raptor-jsonld "$@") COMP_CWORD=$#
        _raptor_jsonld raptor-jsonld "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo ${COMPREPLY[*]}
      }
      (completed co); (completed to-rdf --k); (completed convert --format = ar)
    prints: |
      convert compact
      --keep-going
      aref aref-yaml aref-lines

  - name: each usual mistake gets the advice that helps
    files:
      plain.json: '{"name": 1}'
      c.json: '{"name": "e:p"}'
      a.nq: '<e:s> <e:p> "v" .'
      mistakes: |
        |canonicalize, diff, check
        tordf one.jsonld|did you mean to-rdf?
        validate one.jsonld|did you mean check?
        one.jsonld|raptor-jsonld convert one.jsonld
        compact --contxt=c one.jsonld|did you mean --context?
        expand --expandContext=c one.jsonld|did you mean --expand-context?
        convert -f a=b one.jsonld|--name=value
        convert --format=ttl one.jsonld|did you mean turtle?
        convert --format=n-quads one.jsonld|did you mean nquads?
        convert -i one.jsonld|needs no flag
        convert one.jsonld -o turtle|--format=turtle
        convert one.jsonld out.ttl|put -o before it
        expand --format=turtle one.jsonld|convert writes that
        to-rdf --context=one.jsonld one.jsonld|--expand-context
        compact --context=c.json plain.json|--expand-context
        expand a.nq|from-rdf
        from-rdf one.jsonld|convert reads
    run: |
      while IFS='|' read -r words advice; do
        raptor-jsonld $words </dev/null >out 2>messages
        grep -qF -- "$advice" messages && echo advised || echo "$words: $(<messages)"
      done <mistakes | uniq -c
    prints: 17 advised

  - name: a context that is given as text is like a file in the working directory
    files:
      a.jsonld: '{"@context": {"a": "urn:a"}}'
      '[b].jsonld': '{"@context": {"b": "urn:b"}}'
    run: |
      echo '{"@id": "urn:s", "a": "1", "b": "2", "c": "3"}' |
        raptor-jsonld to-rdf --expand-context=' ["a.jsonld"]' --expand-context='[b].jsonld' \
          --expand-context='{"@context": {"c": "urn:c"}}' -
    gives: <urn:s> <urn:a> "1"; <urn:b> "2"; <urn:c> "3" .
