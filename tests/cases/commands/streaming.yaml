# Writing a dataset that does not fit in memory.
files:
  a.trig: |
    @prefix e: <http://e.test/> .
    e:b e:p "1", "2"; e:q _:ring . _:ring e:q _:ring . e:a e:list ("x" [ e:p "y" ]) . e:g { e:b e:p "3" } e:b e:p "1", "4" .

cases:
  - name: streamed output holds the same dataset
    run: |
      for out in out.trig out.jsonld; do
        raptor-jsonld convert --stream a.trig -o $out && cmp <(raptor-jsonld canonicalize $out) <(raptor-jsonld canonicalize a.trig) || exit 1
      done; grep -q 'e:b' out.trig

  - name: streamed Turtle begins before its input ends
    run: |
      { seq -f '<urn:s%g> <urn:p> "v" .' 400000; until [ -s first ]; do sleep 0.1; [ $((++n)) -lt 100 ] || exit 1; done; } |
        raptor-jsonld convert --stream -i ntriples --format=turtle - | { head -c 10 >first; cat >rest; }

  - name: sorted on disk, each statement comes once and in order
    run: |
      { seq -f '<urn:s%g> <urn:p> "v" .' 400000 -1 1; seq -f '<urn:s%g> <urn:p> "v" .' 1000; } >a.nt
      raptor-jsonld to-rdf --stream --sort --max-memory=4000000 a.nt | cmp - <(LC_ALL=C sort -u a.nt)

  - name: and each subject once
    run: raptor-jsonld convert --stream --sort --format=jsonld-lines a.trig | jq -r '."@id"' | grep -c e.test/b
    prints: 1

  - name: Turtle has a block for each run, and declares the prefixes that it uses
    files:
      b.ttl: |
        @prefix : <http://e.test/> . @prefix idle: <urn:idle:> . :s a :T; :p 1, "a"@en .
        @prefix : <http://f.test/> . @prefix late: <http://g.test/> . :s late:p :o .
    run: raptor-jsonld convert --stream --format=turtle b.ttl
    prints: |
      @prefix : <http://e.test/> .
      @prefix late: <http://g.test/> .

      :s
          a :T ;
          :p 1, "a"@en .

      <http://f.test/s>
          late:p <http://f.test/o> .

  - name: a node with an IRI whose scheme is a prefix does without the context
    files:
      b.ttl: '@prefix geo: <http://e.test/> . geo:s geo:p "v" . geo:t geo:p <geo:1,2> .'
    run: raptor-jsonld convert --stream --format=jsonld b.ttl
    prints: |
      {
        "@context": {
          "geo": "http://e.test/"
        },
        "@graph": [
          {"@id":"geo:s","geo:p":"v"},
          {"@context":null,"@id":"http://e.test/t","http://e.test/p":[{"@id":"geo:1,2"}]}
        ]
      }

  - name: labels stay, unless the syntax cannot hold them
    files:
      b.nt: |
        _:kept <urn:p> _:a-b .
        _:a-b <urn:p> _:a:b .
        _:a:b <urn:p> _:0ZaZ2db .
    run: |
      set -e
      for syntax in turtle jsonld yamlld aref-lines; do for sort in 0 1; do
        raptor-jsonld convert --stream --sort=$sort --format=$syntax b.nt >out; grep -q _:kept out
        cmp <(raptor-jsonld canonicalize -i $syntax out) <(raptor-jsonld canonicalize --strict=0 b.nt)
      done; done

  - name: an empty input gives an empty dataset
    run: |
      set -e; : >empty.nt
      for syntax in turtle trig jsonld yamlld jsonld-lines aref-lines nquads; do for sort in 0 1; do
        raptor-jsonld convert --stream --sort=$sort --format=$syntax empty.nt >out
        raptor-jsonld to-rdf --strict -i $syntax out
      done; done
    prints: ""

  - name: graphs are merged before the sort, where the syntax has only one
    run: |
      for syntax in turtle aref-lines rdfxml; do
        raptor-jsonld convert --stream --sort --format=$syntax a.trig | grep -cE 'e:b$|e.test/b"'
      done | xargs
    prints: 1 1 1
    says: [graph name dropped]
    never: [does nothing]

  - name: a subject with thousands of statements comes once after the sort
    run: |
      seq -f '<urn:s> <urn:p> "%g" .' 5000 >a.nt
      for syntax in turtle jsonld yamlld jsonld-lines aref-lines; do
        raptor-jsonld convert --stream --sort --max-memory=1 --format=$syntax a.nt | grep -c urn:s
      done | xargs
    prints: 1 1 1 1 1

  - name: the result is the same on any number of threads
    run: |
      seq -f '<urn:s%g> <http://schema.org/p> _:v .' 30000 >a.nt
      for how in --format={turtle,jsonld,aref-lines} '--sort --format=nquads'; do
        cmp <(raptor-jsonld convert --stream $how -j 1 a.nt) <(raptor-jsonld convert --stream $how -j 4 a.nt) || exit 1
      done

  - name: memory does not grow with the input, nor with its prefixes
    skip-if-sanitized: true
    run: |
      seq 300000 | sed 's|.*|@prefix p&: <urn:n&:> . p&:s <urn:p> "a value that takes some room, number &" .|' >a.ttl
      for how in --format={turtle,jsonld,aref-lines} '--sort --max-memory=4000000 --format=turtle'; do
        /usr/bin/time -f %M -o held raptor-jsonld to-rdf a.ttl >out
        /usr/bin/time -f %M -o peak raptor-jsonld convert --stream $how a.ttl >out || exit 1
        [ $(($(<peak) - $(<held))) -lt 12000 ] || { echo $how $(<peak) $(<held); exit 1; }
      done

  - name: a full TMPDIR is an error, which keeps the old output and leaves no file
    run: |
      seq -f '<urn:s%g> <urn:p> "v" .' 100000 >a.nt; mkdir tmp
      for out in out.nq out.ttl; do
        echo old >$out
        (ulimit -f 500; TMPDIR=tmp raptor-jsonld convert --stream --sort --max-memory=100000 --keep-going a.nt -o $out)
        echo $? $(cat $out) $(ls -A tmp)
      done | xargs
    prints: 1 old 1 old
    says: [TMPDIR]

  - name: what needs all the data is wrong usage
    run: |
      for how in 'convert --frame={}' 'convert --context=@auto' 'convert --context=@input' 'convert --ordered=1' \
          'convert --format=aref' 'convert --format=jsonld-flattened' flatten canonicalize; do
        raptor-jsonld $how --stream a.trig; echo $?
      done | xargs
    prints: 2 2 2 2 2 2 2 2
    says: [needs all the data]

  - name: --max-memory alone gets a hint
    run: raptor-jsonld convert --max-memory=1000000 a.trig >out
    says: [--max-memory does nothing without --stream --sort]

  - name: rapper streams with jsonldStream
    run: |
      set -e
      for syntax in jsonld yamlld trig; do
        with-jsonld rapper -q -i trig -o $syntax -f jsonldStream=1 a.trig >out
        [ $(grep -c 'e:b\b' out) = 3 ]
        cmp <(raptor-jsonld canonicalize -i $syntax out) <(raptor-jsonld canonicalize a.trig)
      done

  - name: rapper refuses to stream what needs all the data
    run: '! with-jsonld rapper -q -i trig -o aref -f jsonldStream=1 a.trig'
    says: [needs all the data]
