# Prefixes, the base of the output, contexts that come from the data, and choosing graphs.
files:
  terms.ttl: |
    @prefix : <http://e.test/terms/> .
    @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    :tea a skos:Concept; skos:prefLabel "tea"@en, "Tee"@de; skos:broader :drink; skos:notation "T", "T1"; :added "2020-01-02"^^xsd:date .
    :drink a skos:Concept; skos:prefLabel "drink"@en; skos:notation "D"; :steps ("pour" "sip") .
  two.trig: '@prefix e: <http://e.test/> . e:s e:p "plain" . e:g { e:s e:p "wanted" } e:h { e:s e:p "other" }'
  book.jsonld: '{"@context": {"title": "urn:title"}, "@id": "urn:a", "title": "Tea"}'
  same: cmp <(raptor-jsonld canonicalize "$1") <(raptor-jsonld canonicalize "$2")

cases:
  - name: --prefix names a namespace, and wins over the input's name for it
    run: |
      for format in turtle trig jsonld jsonld-flattened jsonld-lines yamlld aref aref-lines; do
        raptor-jsonld convert --prefix t=http://e.test/terms/ --format=$format terms.ttl >out; grep -m1 -c '\bt[:_]drink' out
      done | xargs
    prints: 1 1 1 1 1 1 1 1

  - name: --prefix may be repeated, takes a name from the input, and the last for a name wins
    run: raptor-jsonld convert --prefix skos=urn:unused --prefix k=http://www.w3.org/2004/02/skos/core# --prefix skos=http://e.test/terms/ --format=turtle terms.ttl | grep '^skos:tea' -A1 | xargs
    prints: skos:tea a k:Concept ;

  - name: --prefix can name the default namespace
    run: raptor-jsonld convert --prefix =http://e.test/ --from-graph=default --format=turtle two.trig | grep -c '^:s'
    prints: 1

  - name: rapper takes several prefixes and a base
    run: |
      with-jsonld rapper -q -i turtle -o trig -f jsonldPrefix=k=http://www.w3.org/2004/02/skos/core# -f jsonldPrefix=t=http://e.test/terms/ \
        -f jsonldOutputBase=http://e.test/ terms.ttl | grep '^@' | cut -d' ' -f2 | xargs
    prints: "<http://e.test/> k: t: xsd:"

  - name: a bad prefix, base or graph is wrong usage
    run: |
      for word in --prefix=t --prefix=t=terms --prefix=1t=urn:a --prefix=a:b=urn:a --prefix=true=urn:a --output-base=a/ --from-graph=g --to-graph=; do
        raptor-jsonld convert $word terms.ttl; echo $?
      done | xargs
    prints: 2 2 2 2 2 2 2 2

  - name: --prefix gets a hint where it does nothing
    run: |
      { raptor-jsonld to-rdf --prefix t=urn:t terms.ttl; raptor-jsonld convert --prefix t=urn:t --context=book.jsonld terms.ttl; } 2>&1 | grep -c 'idle option'
    prints: 2

  - name: a default namespace shortens identifiers in JSON-LD too
    run: raptor-jsonld convert terms.ttl -o a.jsonld && ! grep -q terms/tea a.jsonld && bash same a.jsonld terms.ttl

  - name: the prefix for a default namespace hides no property
    run: |
      echo '@prefix : <http://e.test/shop/> . :a :shop :b .' | raptor-jsonld convert -i turtle - | jq -c 'del(."@context")'
    json: {"@id": "shop2:a", shop: {"@id": "shop2:b"}}

  - name: no prefix is written that serd takes for a boolean
    run: |
      for name in true false true1 false-x; do
        echo '{"@context": {"'$name'": "http://e.test/"}, "@id": "urn:a", "urn:p": {"@id": "'$name':o"}}' >a.jsonld
        raptor-jsonld convert --format=turtle a.jsonld | serdi -i turtle -
        with-jsonld rapper -q -i jsonld -o turtle a.jsonld | serdi -i turtle -
      done | uniq -c | xargs
    prints: 8 <urn:a> <urn:p> <http://e.test/o> .

  - name: --output-base is declared in the file, so that it reads the same from anywhere
    run: |
      echo '<http://e.test/a/b> <urn:p> <http://e.test/a/c>, <http://e.test/a/x:y>, <http://e.test/z>, <http://e.test/a/@id>, <http://e.test/a/../d>, <http://e.test/a//e> .' | raptor-jsonld to-rdf -i turtle - >a.nt
      for out in out.ttl out.trig out.jsonld out.yamlld out.ndjsonld; do
        raptor-jsonld convert --output-base=http://e.test/a/ a.nt -o $out && ! grep -q e.test/a/b $out && bash same $out a.nt || exit 1
      done

  - name: no IRI is relative to a base without a host, on which readers disagree
    run: echo '<urn:x> <urn:p> <urn:y> .' | raptor-jsonld convert --output-base=urn:x -i ntriples -
    json: {"@context": {"@base": "urn:x"}, "@id": "urn:x", "urn:p": {"@id": "urn:y"}}

  - name: --output-base follows a context or a frame
    run: |
      for how in 'convert --context=book.jsonld' 'compact --context=book.jsonld' 'frame --frame={"@context":{"title":"urn:title"}}'; do
        echo '{"@id": "http://e.test/a", "urn:title": "Tea"}' | raptor-jsonld $how --output-base=http://e.test/ --indent=0 -
      done | uniq
    json: {"@context": [{title: "urn:title"}, {"@base": "http://e.test/"}], "@id": a, title: Tea}

  - name: a generated context gives plain JSON, with one shape for each key, and the same data
    run: |
      raptor-jsonld convert --context=@auto terms.ttl -o a.jsonld && bash same a.jsonld terms.ttl &&
        jq -c 'del(."@context") | [.. | objects | select(.prefLabel)] | sort_by(.prefLabel.en) | map({prefLabel, notation, added, steps, broader: (.broader | type)})' a.jsonld
    json:
      - {prefLabel: {en: drink}, notation: [D], added: null, steps: [pour, sip], broader: "null"}
      - {prefLabel: {de: Tee, en: tea}, notation: [T, T1], added: "2020-01-02", steps: null, broader: string}

  - name: names that clash are qualified, except in the default namespace
    run: |
      echo '@prefix : <http://e.test/> . @prefix f: <http://f.test/> . <urn:a> :name 1; f:name 2; f:size 3; <http://e.test/shop/size> 4; f:urn 5 .' |
        raptor-jsonld convert -i turtle --context=@auto - | jq -c 'del(."@context", ."@id")'
    json: {name: 1, f_name: 2, f_size: 3, shop_size: 4, f_urn: 5}

  - name: the values of a key are all numbers or all strings, and types are a set if any node has two
    run: |
      echo '<urn:a> a <urn:A>; <urn:n> 1; <urn:price> 1.5E0 . <urn:b> a <urn:A>, <urn:B>; <urn:n> 2; <urn:price> 2.50e0 .' |
        raptor-jsonld convert -i turtle --context=@auto - | jq -c '[."@graph"[] | [."@type", .n, .price]]'
    json: [[[A], 1, "1.5E0"], [[A, B], 2, "2.50e0"]]

  - name: rapper, the commands on documents and every number of jobs generate the same context
    run: |
      raptor-jsonld convert --context=@auto terms.ttl >a; with-jsonld rapper -q -i turtle -o jsonld -f jsonldContext=@auto terms.ttl | cmp - a || exit 1
      seq -f '<urn:s%g> <urn:p> 1, 2.0 .' 5000 >many.ttl
      cmp <(raptor-jsonld convert --context=@auto -j 1 many.ttl) <(raptor-jsonld convert --context=@auto -j 3 many.ttl) || exit 1
      for command in compact flatten; do raptor-jsonld $command --context=@auto book.jsonld | jq -c '."@context"'; done | uniq
    json: {"@version": 1.1, title: "urn:title"}

  - name: librdf generates a context, and keeps that of the input
    needs: {python3-librdf: "python3 -c 'import RDF'"}
    run: |
      python3 - <<'END' | jq -sc 'map(."@context" | keys)'
      import RDF
      model = RDF.Model()
      RDF.Parser(name="jsonld").parse_string_into_model(model, open("book.jsonld").read(), "urn:base")
      for context in ("@auto", "@input"):
          serializer = RDF.Serializer(name="jsonld")
          value = RDF.Node(context)
          serializer.set_feature("http://feature.librdf.org/raptor-jsonldContext", value._node)
          text = serializer.serialize_model_to_string(model)
          print(text.decode() if isinstance(text, bytes) else text)
      END
    json: [["@version", title], [title]]

  - name: the input's own context can be kept, also through rapper
    run: |
      echo '{"@context": "https://schema.org", "@id": "urn:a", "@type": "Book", "name": "Tea"}' >a.jsonld
      raptor-jsonld convert --context=@input a.jsonld | jq -cS . >ours; with-jsonld rapper -q -i jsonld -o jsonld -f jsonldContext=@input a.jsonld | jq -cS . | cmp - ours &&
        jq -c '[."@context", .name]' ours
    json: ["https://schema.org", Tea]

  - name: the context is that of the first input that has one and is not skipped
    run: |
      echo '{"@context": {"bad": "urn:bad"}, "@id": 1}' >bad.jsonld; printf '"@context": {name: "urn:title"}\nname: Cake\n' >first.yamlld
      raptor-jsonld convert --keep-going --context=@input terms.ttl bad.jsonld first.yamlld book.jsonld | jq -c '."@context"'
    status: 1
    json: {name: "urn:title"}

  - name: the first context of many lines is kept on any number of jobs
    run: |
      { seq -f '{"@id": "urn:s%g", "urn:p": 1}' 9000; seq 30000 | sed 's/.*/{"@context": {"p&": "urn:p"}, "p&": 1}/'; } >a.ndjsonld
      raptor-jsonld convert --context=@input -j 4 --format=jsonld-lines a.ndjsonld | jq -c '."@context"' | uniq
    json: {p1: "urn:p"}

  - name: a kept context means the same in another folder
    run: |
      mkdir in out; echo '{"@context": {"title": "urn:title"}}' >in/terms.jsonld
      echo '{"@context": ["terms.jsonld", {"@vocab": "#"}], "@id": "a", "title": "Tea", "size": 1}' >in/a.jsonld
      raptor-jsonld convert --context=@input in/a.jsonld -o out/b.jsonld && raptor-jsonld to-rdf in/a.jsonld | sort >before && rm -r in &&
        raptor-jsonld to-rdf out/b.jsonld | sort | cmp - before && jq -c '[.title, .size]' out/b.jsonld
    json: [Tea, 1]

  - name: a remote context with a relative URL is named by its absolute one
    serves:
      /a.jsonld: "200 OK\nContent-Type: application/ld+json\n\n{\"@context\": \"terms\", \"title\": \"Tea\"}"
      /terms: "200 OK\nContent-Type: application/ld+json\n\n{\"@context\": {\"title\": \"urn:title\"}}"
    run: raptor-jsonld convert --context=@input http://$SERVER/a.jsonld | sed "s/$SERVER/server/"
    json: {"@context": "http://server/terms", title: Tea}

  - name: flatten keeps the context, and a further one is added
    run: raptor-jsonld flatten --context=@input --context='{"id":"@id"}' book.jsonld
    json: {"@context": [{title: "urn:title"}, {id: "@id"}], "@graph": [{id: "urn:a", title: Tea}]}

  - name: a key that the kept context lacks is warned of, without advice on --expand-context
    run: |
      echo '{"@context": {"a": "urn:a"}, "a": 1, "b": 2}' | raptor-jsonld compact --context=@input -
    json: {"@context": {a: "urn:a"}, a: 1}
    says: [undefined key]
    never: [--expand-context]

  - name: it is an error if no input has a context
    run: raptor-jsonld convert --context=@input terms.ttl -o a.jsonld; echo $? $(ls a.jsonld 2>&-); with-jsonld rapper -q -i turtle -o jsonld -f jsonldContext=@input terms.ttl
    status: 1
    prints: 1
    says: [no JSON-LD or YAML-LD input has a context]

  - name: a file named @auto or @input wins
    run: |
      for name in @auto @input; do echo '{"@context": {"mine": "urn:title"}}' >$name; raptor-jsonld convert --context=$name book.jsonld | jq -r .mine; done | xargs
    prints: Tea Tea

  - name: there is a hint when the output replaces Turtle that has comments, and only then
    run: |
      printf '<urn:a#b> <urn:p> "# no", """\n# no\n""" .' >none.ttl; { cat none.ttl; printf '# the end'; } | tee some.ttl >some.trig
      for words in 'none.ttl -o none.ttl' 'some.ttl -o other.ttl' 'some.ttl -o some.ttl' '--strict none.ttl some.trig -o some.trig'; do
        raptor-jsonld convert $words 2>messages || exit 1; grep -c 'comments dropped' messages || true
      done | xargs
    prints: 0 0 1 1

  - name: one graph is taken out of a dataset
    run: raptor-jsonld convert --strict --from-graph=http://e.test/g --format=ntriples two.trig
    gives: e:s e:p "wanted" .

  - name: the default graph is taken out, and put into a named one
    run: raptor-jsonld to-rdf --from-graph=default --to-graph=http://e.test/new two.trig
    gives: e:new { e:s e:p "plain" }

  - name: --to-graph leaves named graphs as they are
    run: raptor-jsonld to-rdf --to-graph=http://e.test/g two.trig
    gives: e:g { e:s e:p "plain", "wanted" } e:h { e:s e:p "other" }

  - name: a graph that is not there gets a warning
    run: raptor-jsonld to-rdf --from-graph=urn:none two.trig
    prints: ""
    says: [no such graph, "urn:none"]

  - name: under --strict, a graph that is not there leaves the old output
    run: echo old >out.nq; raptor-jsonld to-rdf --strict --from-graph=urn:none two.trig -o out.nq; echo $? $(cat out.nq)
    prints: 1 old
