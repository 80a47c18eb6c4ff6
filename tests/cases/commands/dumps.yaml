# Folders and archives as inputs.
files:
  one.jsonld: '{"@id": "e:s", "e:p": "v"}'
  graph.jsonld: '{"@id": "e:g", "@graph": {"@id": "e:s", "e:p": "v"}}'
cases:
  - name: a folder or archive stands for its documents, in the order of their paths
    run: |
      set -e; mkdir -p d/deep
      say() { echo "{\"@id\": \"_:b\", \"e:p\": \"$1\"}"; }
      say 4 >d/é.jsonld; say 2 | xz >d/deep/record; say 1 >d/deep.json; say 3 >3.jsonld; zip -q d/inner.zip 3.jsonld
      say hidden >d/.hidden.jsonld; echo Read me. >d/README.md; echo '<html>' >d/README.html; printf '\x89PNG' >d/a.png
      (cd d; zip -qry ../d.zip .); tar -C d -caf d.tar.zst .
      for input in d d.zip d.tar.zst; do
        LC_ALL=C raptor-jsonld to-rdf $input >$input.nq 2>messages
        cat messages >&2; test "$(wc -l <messages)" = 1; grep -q 'hint: passed over: 4 files' messages
        cmp d.nq $input.nq
      done
      cat d.nq
    prints: |
      _:bx1fb <e:p> "1" .
      _:bx2fb <e:p> "2" .
      _:bx3fb <e:p> "3" .
      _:bx4fb <e:p> "4" .

  - name: a member loads contexts from its archive, and messages name both
    files:
      d/deep/a.jsonld: '{"@context": "../z", "@id": "e:s", "n": "v", "lost": 1}'
    run: |
      set -e
      echo '{"@context": {"n": "e:p"}}' | gzip >d/z
      (cd d; zip -qry ../d.zip .); tar -C d -caf d.tar.zst .
      for input in d d.zip d.tar.zst; do
        raptor-jsonld to-rdf $input
        [ -d $input ] || cat $input | raptor-jsonld to-rdf -
      done | uniq -c
    prints: 5 <e:s> <e:p> "v" .
    says:
      - ' d/deep/a.jsonld:1:46: warning'
      - ' d.zip/deep/a.jsonld:1:46: warning'
      - ' d.tar.zst/deep/a.jsonld:1:46: warning'

  - name: links and names with .. in an archive lead nowhere
    run: |
      mkdir -p d up/here; ln -s ../graph.jsonld d/link.jsonld; cp one.jsonld d; cp graph.jsonld up/here
      tar -C d -P --transform 's|^one|../../escaped|' -cf up/here/a.tar one.jsonld link.jsonld
      (cd up/here; raptor-jsonld to-rdf a.tar); find . -name 'escaped*'
    prints: <e:s> <e:p> "v" .

  - name: an archive that is cut off or damaged is an error
    run: |
      try() { cat >in; echo old >out; raptor-jsonld to-rdf in -o out; echo $? $(<out); }
      tar cf a.tar one.jsonld graph.jsonld; head -c 1024 a.tar | try
      tar cf b.tar one.jsonld; head -c 520 b.tar | try
      tar czf - one.jsonld | head -c -3 | try
      zip -q a.zip *.jsonld; head -c -30 a.zip | try
      zip -q0 b.zip one.jsonld; sed 's/"v"/"w"/' b.zip | try
      zip -qP secret c.zip one.jsonld; try <c.zip
    prints: "1 old\n1 old\n1 old\n1 old\n1 old\n1 old"

  - name: a command for one document takes an archive of one
    run: zip -q a.zip one.jsonld; raptor-jsonld expand a.zip
    json: [{'@id': 'e:s', 'e:p': [{'@value': v}]}]

  - name: a command for one document refuses an archive of two
    run: zip -q a.zip *.jsonld; ! raptor-jsonld expand a.zip
    says: [convert joins several]

  - name: skolemize gives IRIs that no other run or input gives
    files:
      a.jsonld: '{"@id": "_:b", "@graph": {"@id": "_:b", "e:p": 1}}'
    run: |
      { raptor-jsonld to-rdf --skolemize=e:id/ a.jsonld a.jsonld
        with-jsonld rapper -q -i jsonld -o nquads -f jsonldSkolemize=e:id/ a.jsonld; } |
        awk '$1 == $4 && $1 ~ "^<e:id/" {print $1}' | sort -u | wc -l
    prints: 3

  - name: skolemize refuses a relative prefix
    run: raptor-jsonld to-rdf --skolemize=relative one.jsonld
    status: 2
