# Stable output, --sort and diff.
files:
  ontology: |
    # usage: sh ontology FIRST STEP LAST; a class with two restrictions for each number
    echo '@prefix e: <http://e.test/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .'
    for n in $(seq "$@"); do
      echo "e:C$n a owl:Class; e:subClassOf [ owl:onProperty e:p; owl:hasValue $n ], [ owl:onProperty e:q; owl:oneOf (e:a$n e:b) ]; e:seeAlso _:shared$n ."
      echo "[] a owl:Axiom; owl:annotatedSource e:C$n; owl:annotatedTarget _:shared$n . _:shared$n e:note \"note $n\" ."
    done
  terms.ttl: |
    @prefix : <http://e.test/terms/> .
    @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    :tea a skos:Concept; skos:prefLabel "tea"@en, "Tee"@de; skos:broader :drink; skos:notation "T", "T1"; :added "2020-01-02"^^xsd:date .
    :drink a skos:Concept; skos:prefLabel "drink"@en; skos:notation "D"; :steps ("pour" "sip") .

cases:
  - name: the same dataset gives the same bytes, whatever the order and the labels of its statements
    run: |
      sh ontology 1 1 30 | raptor-jsonld to-rdf -i turtle - >a.nt; tac a.nt | sed 's/_:/_:other/g' >b.nt
      for format in turtle jsonld jsonld-flattened yamlld aref; do
        cmp <(raptor-jsonld convert --format=$format a.nt) <(raptor-jsonld convert --format=$format b.nt) || exit 1
      done

  - name: a small change to the data is a small change to the file
    run: |
      sh ontology 2 1 200 >old.ttl; sh ontology 1 1 200 >new.ttl
      for format in turtle jsonld aref-yaml; do for name in old new; do raptor-jsonld convert --format=$format $name.ttl -o $name.out || exit 1; done
        diff old.out new.out | grep -c '^<'; done | awk '$1 > 2 { print "lines rewritten:", $1 } END { print NR }'; true
    prints: 3

  - name: --sort does the same for N-Triples and N-Quads, and drops repeats
    run: |
      sh ontology 2 1 200 >old.ttl; sh ontology 1 1 200 >new.ttl
      for format in nquads ntriples; do for name in old new; do raptor-jsonld convert --sort --format=$format $name.ttl terms.ttl -o $name.out || exit 1; done
        [ "$(diff old.out new.out | grep -c '^<')" -le 2 ] || exit 1
      done
      LC_ALL=C sort -cu new.out && echo '<urn:a> <urn:p> 1, 1 .' | raptor-jsonld to-rdf --sort -i turtle - | wc -l
    prints: 1

  - name: an ontology's header comes first
    run: |
      echo '<urn:a> <urn:p> 1 . <urn:z> a <http://www.w3.org/2002/07/owl#Ontology> .' | raptor-jsonld convert -i turtle --format=turtle - | grep -m1 '^<'
    prints: <urn:z>

  - name: diff finds no difference between two syntaxes of one dataset
    run: sh ontology 1 1 30 >a.ttl; raptor-jsonld convert a.ttl -o b.jsonld; raptor-jsonld diff a.ttl b.jsonld
    prints: ""

  - name: diff shows what changed, and no blank node that did not
    run: |
      sh ontology 1 1 200 >a.ttl; { sh ontology 200 -1 1; echo 'e:C7 e:subClassOf [ e:note "new" ] .'; } | sed 's/e:C9 a owl:Class;/e:C9/' >b.ttl
      raptor-jsonld diff a.ttl b.ttl >changes; echo $? $(grep -c '^- <http://e.test/C9> ' changes) $(grep -c '^+ ' changes) $(wc -l <changes)
    prints: 1 1 2 3

  - name: diff tells trouble from a difference, as diff(1) does
    run: raptor-jsonld diff terms.ttl missing.ttl
    status: 2
    says: [missing.ttl]

  - name: rapper writes the same bytes for the same dataset
    run: |
      sh ontology 1 1 10 | raptor-jsonld to-rdf -i turtle - >a.nt; tac a.nt | sed 's/_:/_:other/g' >b.nt
      for format in trig jsonld aref-yaml; do
        cmp <(with-jsonld rapper -q -i ntriples -o $format a.nt urn:x) <(with-jsonld rapper -q -i ntriples -o $format b.nt urn:x) || exit 1
      done

  - name: blank nodes stand in the order of their statements
    run: |
      echo '<urn:s> <urn:p> [ <urn:n> 10 ], [ <urn:n> 2 ], [ <urn:n> 9 ] . [] <urn:n> 40 . [] <urn:n> 5 . [] <urn:n> 30 .' |
        raptor-jsonld convert -i turtle --format=turtle - | grep -o '[0-9]*' | xargs
    prints: 2 9 10 5 30 40

  - name: one more use of a shared node, or one more statement in a graph, changes no label
    run: |
      echo '<urn:a> <urn:p> _:x . <urn:b> <urn:p> _:x . _:x <urn:n> 1 . <urn:c> <urn:p> _:g . _:g { <urn:a> <urn:n> 1 }' >old.trig
      { cat old.trig; echo '<urn:d> <urn:p> _:x . _:g { <urn:a> <urn:n> 2 }'; } >new.trig
      diff <(raptor-jsonld to-rdf --sort old.trig) <(raptor-jsonld to-rdf --sort new.trig) | grep -o '^[<>]' | xargs; true
    prints: "> >"

  - name: --ordered=0 keeps the order and numbers the labels, and --sort wins over it
    run: |
      echo '<urn:z> <urn:p> _:x, _:y . <urn:a> <urn:p> _:y, _:x; a <http://www.w3.org/2002/07/owl#Ontology> .' >a.ttl
      raptor-jsonld convert --ordered=0 --format=turtle a.ttl | grep -o '<urn:[az]>\|_:b[0-9]*' | xargs
      raptor-jsonld to-rdf --ordered=0 --sort a.ttl | cmp - <(raptor-jsonld to-rdf --sort a.ttl)
    prints: <urn:z> _:b0 _:b1 <urn:a> _:b1 _:b0

  - name: an ontology comes before a concept scheme, in each graph
    run: |
      echo '<urn:g> { <urn:a> <urn:p> 1 . <urn:b> a <http://www.w3.org/2004/02/skos/core#ConceptScheme> . <urn:c> a <http://www.w3.org/2002/07/owl#Ontology> }' |
        raptor-jsonld convert -i trig --format=trig - | grep -o '<urn:[abc]>' | xargs
    prints: <urn:c> <urn:b> <urn:a>

  - name: --ordered=1 gets a hint where --sort is meant
    run: for format in ntriples nquads; do raptor-jsonld convert --ordered=1 --format=$format terms.ttl 2>&1 >out | grep -c 'hint.*--sort'; done | xargs
    prints: 1 1

  - name: sorted N-Triples merge the graphs, with a warning
    run: echo '<urn:s> <urn:p> 1 . <urn:g> { <urn:s> <urn:p> 1 }' | raptor-jsonld convert -i trig --sort --format=ntriples - | wc -l
    prints: 1
    says: [graph name dropped]

  - name: reordering an array of nodes without identifiers gets the hint, and keeping it does not
    run: |
      for order in '{"urn:n": 1}, {"urn:n": 2}' '{"urn:n": 2}, {"urn:n": 1}'; do
        echo "{\"@id\": \"urn:s\", \"urn:p\": [$order]}" | raptor-jsonld convert - 2>&1 | grep -c 'reordered values'; done | xargs; true
    prints: 0 1

  - name: diff takes two inputs, and only one from standard input
    run: for inputs in terms.ttl 'terms.ttl terms.ttl terms.ttl' '- -'; do raptor-jsonld diff $inputs; echo $?; done | xargs
    prints: 2 2 2

  - name: diff names the input that it cannot parse, and writes nothing
    run: echo '<urn:a> <urn:p> .' >bad.ttl; raptor-jsonld diff terms.ttl bad.ttl
    status: 2
    prints: ""
    says: ["bad.ttl:1:"]

  - name: diff reads standard input, and tells graphs apart
    run: |
      echo '<urn:s> <urn:p> "a" <urn:g> .' >a.nq
      echo '<urn:s> <urn:p> "a" .' | raptor-jsonld diff a.nq - >changes.txt; echo $?; cat changes.txt
    prints: |
      1
      + <urn:s> <urn:p> "a" .
      - <urn:s> <urn:p> "a" <urn:g> .

  - name: in framed output too, a new blank node leaves the labels of the others alone
    run: |
      echo '{"@embed": "@never"}' >frame.jsonld
      echo '<urn:m> <urn:p> _:x . _:x <urn:name> "x" .' >old.ttl
      { echo '<urn:a> <urn:p> _:y . _:y <urn:name> "y" .'; cat old.ttl; } >new.ttl
      for name in old new; do
        raptor-jsonld convert --frame=frame.jsonld $name.ttl | jq -r '."@graph"[] | select(."urn:name" == "x") | ."@id"'
      done | uniq | grep -c '^_:b'
    prints: 1
