export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** The longest delay that a timer takes. With a longer one it fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

/** Keys of a query's context by which Mapless's own commands reach its actors. */
export const PRIVATE_KEYS = {
  /** The store for the metadata cache `memory`, and that for `httpCache`, where several engines share one. */
  metadataStore: '@mapless/metadata-store',
  responseStore: '@mapless/response-store',
  /** An array to which the listeners of `invalidateHttpCache` add the promises of their work. */
  forgetting: '@mapless/forgetting',
} as const;
