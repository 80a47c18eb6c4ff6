# The distribution's own programs, unmodified, and the libraries that they load.
cases:
  - name: a Raptor that does not fit gets one message
    run: |
      LD_PRELOAD="$LD_PRELOAD:$BUILD/tests/.libs/misfit.so" \
        with-jsonld sh -c 'exec rapper -q -g "$SOURCE/examples/person.jsonld"' 2>messages
      grep -o 'does not fit' messages
    prints: does not fit

  - name: a Raptor that does not fit keeps working
    run: |
      echo '<a> <b> 1 .' |
        LD_PRELOAD="$LD_PRELOAD:$BUILD/tests/.libs/misfit.so" with-jsonld rapper -q -i turtle - e:/
    gives: <e:/a> <e:/b> 1 .

  - name: a librdf that does not fit gets one message and the generic glue
    run: |
      set -e
      LD_PRELOAD="$LD_PRELOAD:$BUILD/tests/.libs/librdf-misfit.so" \
        "$BUILD/tests/entry-points" parse jsonld "$SOURCE/examples/person.jsonld" >out 2>messages
      grep -q 'does not fit librdf' messages; test "$(grep -o 'does not fit' messages | wc -l)" = 1
      sed -z 's/\f.*//' out
    gives: &person |
      <https://example.org/ada> a foaf:Person; foaf:name "Ada Lovelace"; foaf:knows [ foaf:name "Charles Babbage" ] .

  - name: the library exports only its API
    run: |
      nm -DC --defined-only --without-symbol-versions -j "$BUILD/.libs/libraptor-jsonld.so" >symbols &&
        test -s symbols && ! cut -d'(' -f1 symbols | grep -vi raptor_jsonld && ! grep Implementation symbols

  - name: the module and the preloaded library export only their entry points and wrappers
    run: |
      exports() { nm -DC --defined-only --without-symbol-versions -j "$BUILD/$1"; }
      exports redland/librdf_storage_jsonld.so && echo && exports .libs/preload.so
    prints: |
      librdf_storage_module_register_factory

      librdf_parser_register_factory
      raptor_free_parser
      raptor_new_serializer
      raptor_option_get_count
      raptor_parser_set_option
      raptor_serializer_set_option
      raptor_world_get_option_description
      raptor_world_open
      raptor_www_init

  - name: roqet queries JSON-LD
    needs: {rasqal-utils: roqet --version}
    run: |
      unset REDLAND_MODULE_PATH
      with-jsonld roqet -q -W 0 -r csv -D "$SOURCE/examples/person.jsonld" \
        -e 'SELECT ?n { ?a <http://xmlns.com/foaf/0.1/knows> ?b . ?b ?p ?n }' | grep 'Charles Babbage'

  - name: the launcher and the module together register once
    needs: &rdfproc {redland-utils: rdfproc --version}
    run: with-jsonld rdfproc --help >help; grep -o jsonld-flattened help
    prints: jsonld-flattened

  - name: the launcher alone gives librdf its named graphs
    needs: *rdfproc
    files:
      g.jsonld: '{"@context": {"e": "http://e.test/"}, "@id": "e:g", "@graph": {"@id": "e:s", "e:p": 1}}'
    run: |
      unset REDLAND_MODULE_PATH
      with-jsonld rdfproc -q -n -c -s sqlite db parse g.jsonld guess &&
        rdfproc -q -c -s sqlite db contexts | grep -F http://e.test/g

  - name: a child that uses no Raptor loads only the preloaded library
    skip-if-sanitized: true
    run: |
      libraries() { "$@" grep -o '[^/]*[.]so[.0-9]*$' /proc/self/maps | sort -u; }
      libraries >plain && libraries with-jsonld >launched && comm -3 launched plain
    prints: preload.so

  - name: the launcher reaches a Raptor that an interpreter loads
    needs: {python3-librdf: python3 -c 'import RDF'}
    run: |
      unset REDLAND_MODULE_PATH
      with-jsonld python3 "$SOURCE/examples/convert.py" "$SOURCE/examples/person.jsonld" jsonld ntriples
    gives: *person
