export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** The longest delay that a timer takes. With a longer one it fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;
