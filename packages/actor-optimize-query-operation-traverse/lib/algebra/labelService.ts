/** Wikidata's service that gives labels to the variables around it. */
export const LABEL_SERVICE = 'http://wikiba.se/ontology#label';
