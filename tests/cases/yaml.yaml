- name: a merge gives way to the map's own keys, and then to earlier maps
  read: yamlld
  input: |
    "@context": {"@vocab": "http://e.test/"}
    "@included":
      - &a {p: a, q: a}
      - &b {q: b, r: b, s: b}
      - {s: own, <<: [*a, *b], "@id": "http://e.test/m"}
  gives: '[] e:p "a"; e:q "a" . [] e:q "b"; e:r "b"; e:s "b" . e:m e:p "a"; e:q "a"; e:r "b"; e:s "own" .'

- name: merges chain, also in a context and without an alias
  read: yamlld
  input: |
    "@context":
      p: &iri {"@id": "http://e.test/p", "@type": "@id"}
      q: &q {<<: *iri, "@id": "http://e.test/q"}
      r: {!!merge <<: *q, "@id": "http://e.test/r"}
    <<: {q: "http://e.test/a", r: "http://e.test/b"}
  gives: '[] e:q e:a; e:r e:b .'

- name: a quoted merge key is a key, and so is not merged
  read: yamlld
  input: |
    http://e.test/p: <<
    "<<": {http://e.test/q: x}
  gives: '[] e:p "<<" .'
  warns: [undefined key]

- name: two merge keys both merge, and the last wins with a warning
  read: yamlld
  input: |
    <<: {http://e.test/p: a, http://e.test/q: a}
    <<: {http://e.test/q: b}
  gives: '[] e:p "a"; e:q "b" .'
  warns: [repeated key, 'line 2, column 1']

- name: only maps merge
  read: yamlld
  input: 'a: {<<: [{}, text]}'
  fails: [merges a map or a list of maps, 'line 1, column 5']

- name: a merge counts towards the limit on aliases
  read: aref-yaml
  options: maxAliasExpansion=8
  input: |
    _a: &a {foaf_name: [a, b, c, d]}
    http://e.test/s: {foaf_knows: [{<<: *a}, {<<: *a}, {<<: *a}]}
  fails: [jsonldMaxAliasExpansion]

- name: aREF merges, and a merged map stays one node
  read: aref-yaml
  input: |
    http://e.test/a: &a {foaf_name: A, foaf_knows: {foaf_name: K}}
    http://e.test/b: {<<: *a, foaf_name: B}
  gives: 'e:a foaf:name "A"; foaf:knows _:k . e:b foaf:name "B"; foaf:knows _:k . _:k foaf:name "K" .'

- name: aREF merges an alias of a map that is still open
  read: aref-yaml
  input: |
    &ada
    _id: http://e.test/ada
    foaf_knows:
      - &b {_id: "http://e.test/b", foaf_knows: *ada}
      - {<<: *b, _id: "http://e.test/c"}
  gives: 'e:ada foaf:knows e:b, e:c . e:b foaf:knows e:ada . e:c foaf:knows e:ada .'

- name: a map cannot merge itself
  read: aref-yaml
  input: '&a {_id: "http://e.test/s", foaf_knows: {<<: *a}}'
  fails: [none of which may hold this one]

- name: the name of an anchor may hold any character
  read: yamlld
  input: |
    # é *not.one
    "@context": {"@vocab": "http://e.test/"}
    p: [&ex:ada Ada, &ex_ada Eve, &é.1 Émile, &who? Who, &a@b%c "At"]
    q: [*ex:ada, *é.1]
    r: *who?
    s: &k/1 t
    *k/1: *a@b%c
  gives: '[] e:p "Ada", "Eve", "Émile", "Who", "At"; e:q "Ada", "Émile"; e:r "Who"; e:s "t"; e:t "At" .'

- name: text that looks like an anchor stays as it is
  read: aref-yaml
  input:
    - "\uFEFF"
    - |
      http://e.test/s:
        foaf_name: &n.1 Tom &amp; *Jerry*, "&c.d"
        foaf_nick: ["&a.b", 'x *y.z', *n.1]
        dct_title: |-
          *bold.* &x:y
  gives: 'e:s foaf:name "Tom &amp; *Jerry*, \"&c.d\""; foaf:nick "&a.b", "x *y.z", "Tom &amp; *Jerry*, \"&c.d\""; dct:title "*bold.* &x:y" .'

- name: an anchor that runs into a quoted value is refused
  read: yamlld
  input: 'http://e.test/p: &a:"b" c'
  fails: [the name of an anchor, 'line 1, column 18']

- name: an unknown alias is named in full
  read: yamlld
  input: '[&ex a, *ex:ada]'
  fails: ['*ex:ada has no anchor']

- name: the front matter of Markdown is guessed by its name, and the rest is not read
  read: guess
  file: note.md
  input: ["\uFEFF--- \r\n'@id': http://e.test/s\r\nhttp://e.test/p: |\r\n  ---\r\nlost: 1\r\n---\r\n* `a`: {\r\n---\r\n"]
  gives: 'e:s e:p "---\n" .'
  warns: [undefined key, 'line 5, column 1']

- name: front matter may end with three dots, at the end of the file
  read: yamlld-markdown
  input: "---\nhttp://e.test/p: v\n..."
  gives: '[] e:p "v" .'

- name: yamlld reads only the front matter of a file that is called Markdown
  read: yamlld
  file: note.markdown
  input: "---\nhttp://e.test/p: v\n---\nhttp://e.test/p: prose\n"
  gives: '[] e:p "v" .'

- name: front matter that does not end may be cut off
  read: yamlld-markdown
  input: "---\nhttp://e.test/p: v\n"
  fails: [the front matter has no end]

- name: Markdown without front matter is refused
  read: yamlld-markdown
  input: "# Title\n---\nhttp://e.test/p: v\n---\n"
  fails: [has no front matter]
