/** Formats that can hold named graphs come first, then those that are quick to parse. */
const FULL =
  'application/trig,application/n-quads;q=0.95,text/turtle;q=0.9,application/n-triples;q=0.8,' +
  'application/ld+json;q=0.7,application/rdf+xml;q=0.6,application/xhtml+xml;q=0.3,text/html;q=0.2,*/*;q=0.1';

/** Over 128 bytes, a browser would first send a preflight request, which few Linked Data servers answer. */
const CORS_SAFE =
  'application/trig,application/n-quads,text/turtle;q=0.9,application/ld+json;q=0.7,application/rdf+xml;q=0.6,*/*;q=0.1';

export const ACCEPT_RDF = globalThis.process?.versions?.node ? FULL : CORS_SAFE;
export const ACCEPT_ONLY_RDF = CORS_SAFE.replace(',*/*;q=0.1', '');
export const ACCEPT_PLAIN = 'text/turtle';
