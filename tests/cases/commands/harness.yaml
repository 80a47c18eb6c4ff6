# The runner of these cases gives each what the README promises.
files:
  common: of the suite
  replaced: of the suite
cases:
  - name: a case has its own files and those of its suite, and no others
    files: {replaced: of the case, deep/own: ''}
    run: find . -type f | sort; cat common; echo; cat replaced
    prints: |
      ./common
      ./deep/own
      ./replaced
      of the suite
      of the case

  - name: a pipeline fails if any of its commands does, and a closed pipe ends a writer
    run: yes | head -n 1
    status: 141

  - name: a case without a server is offline
    run: echo "${RAPTOR_JSONLD_OPTIONS%% *}"
    prints: offline

  - name: replies are served in turn, and the requests are recorded
    serves:
      /old: "302 Found\nLocation: /new"
      /new:
        - "200 OK\nContent-Type: text/turtle\n\n<http://e.test/s> <http://e.test/p> 1 .\n\n"
        - "200 OK\nContent-Type: text/turtle\n\n\n\n<http://e.test/s> <http://e.test/p> 2 ."
    run: |
      for path in old new new; do raptor-jsonld to-rdf http://$SERVER/$path; done
      test "$(grep -c '^GET /new' requests)" = 3
    gives: e:s e:p 1, 2 .

  - name: JSON is compared by value
    run: |
      echo '{"b": [1.0, null], "a": "x"}'
    json: {a: x, b: [1, null]}
