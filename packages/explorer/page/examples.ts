import type { IExample } from '@mapless/endpoint';

/** These work on any seeds. */
export const GENERAL_EXAMPLES: IExample[] = [
  {
    title: 'Some triples',
    query:
      '# Every triple matches, so every link is followed until the limit is met.\nSELECT * WHERE { ?s ?p ?o }\nLIMIT 100\n',
  },
  {
    title: 'Names and labels',
    query: `PREFIX foaf: <http://xmlns.com/foaf/0.1/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX schema: <https://schema.org/>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT ?thing ?name WHERE {
  ?thing foaf:name | rdfs:label | schema:name | skos:prefLabel ?name
}
`,
  },
];

/** These name their own seeds, so they are for a server that has none. */
export const WEB_EXAMPLES: IExample[] = [
  {
    title: 'The regions around Athens (nomisma.org)',
    query: `PREFIX nm: <http://nomisma.org/id/>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT ?region ?name WHERE {
  nm:athens skos:broader+ ?region .
  ?region skos:prefLabel ?name .
  FILTER(LANG(?name) = "en")
}
`,
  },
];
