// usage: node jsonld.js COMMAND FILE [CONTEXT|FRAME]
const { readFileSync } = require('fs');
const jsonld = require('jsonld');
const { Parser } = require('n3');

const [command, ...files] = process.argv.slice(2);
const [text, ...shapes] = files.map((file) => readFileSync(file, 'utf8'));
const format = 'application/n-quads';
jsonld.documentLoader = (url) => Promise.reject(new Error(`a benchmark loads nothing: ${url}`));

async function result() {
  switch (command) {
    case 'to-rdf': return jsonld.toRDF(JSON.parse(text), { format });
    case 'canonicalize': return jsonld.canonize(JSON.parse(text));
    // The library's own parser of N-Quads takes quadratic time, so N3.js reads them.
    case 'from-rdf': return JSON.stringify(await jsonld.fromRDF(new Parser({ format }).parse(text)));
    default: return JSON.stringify(await jsonld[command](...[text, ...shapes].map((json) => JSON.parse(json))));
  }
}

result().then((output) => process.stdout.write(output));
