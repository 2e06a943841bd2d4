/** The prefixes that a query need not declare. Where two have one namespace, the first is the one to show. */
export const WELL_KNOWN_PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
    rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
    owl: 'http://www.w3.org/2002/07/owl#',
    xsd: 'http://www.w3.org/2001/XMLSchema#',
    skos: 'http://www.w3.org/2004/02/skos/core#',
    foaf: 'http://xmlns.com/foaf/0.1/',
    schema: 'http://schema.org/',
    dcterms: 'http://purl.org/dc/terms/',
    dct: 'http://purl.org/dc/terms/',
    // As in Comunica. Elsewhere it often stands for the elements.
    dc: 'http://purl.org/dc/terms/',
    dc11: 'http://purl.org/dc/elements/1.1/',
    geo: 'http://www.w3.org/2003/01/geo/wgs84_pos#',
    dbo: 'http://dbpedia.org/ontology/',
    dbp: 'http://dbpedia.org/property/',
    dbr: 'http://dbpedia.org/resource/',
    dbpedia: 'http://dbpedia.org/resource/',
    'dbpedia-owl': 'http://dbpedia.org/ontology/',
    dbpprop: 'http://dbpedia.org/property/',
    wd: 'http://www.wikidata.org/entity/',
    wdt: 'http://www.wikidata.org/prop/direct/',
    wikibase: 'http://wikiba.se/ontology#',
    bd: 'http://www.bigdata.com/rdf#',
    dcat: 'http://www.w3.org/ns/dcat#',
    org: 'http://www.w3.org/ns/org#',
    prov: 'http://www.w3.org/ns/prov#',
    vcard: 'http://www.w3.org/2006/vcard/ns#',
    void: 'http://rdfs.org/ns/void#',
    ldp: 'http://www.w3.org/ns/ldp#',
    pim: 'http://www.w3.org/ns/pim/space#',
    solid: 'http://www.w3.org/ns/solid/terms#',
    acl: 'http://www.w3.org/ns/auth/acl#',
    hydra: 'http://www.w3.org/ns/hydra/core#',
    tree: 'https://w3id.org/tree#',
  }),
);

/** The IRI that a name with a well-known prefix stands for. Any other text stays as it is. */
export function expanded(name: string): string {
  return name.replace(/^([\w-]+):/u, (start, prefix: string) => WELL_KNOWN_PREFIXES.get(prefix) ?? start);
}
