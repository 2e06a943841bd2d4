export const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** The longest delay that a timer takes. With a longer one it fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

/** Keys of a query's context by which Mapless's own commands reach its actors. */
export const PRIVATE_KEYS = {
  /** A signal for Ctrl-C. */
  interrupt: '@mapless/interrupt',
  /** A function that is given another, which tells how many of the queued links are in demand. */
  gauge: '@mapless/gauge',
  /** A function that is given the parts of a run, for a command that walks by itself. */
  borrow: '@mapless/borrow',
  /** A function that is given the HTTP client, and gives one to use in its place. */
  client: '@mapless/client',
  /** A function that is given each document, with those of its triples that match a pattern of the query. */
  triples: '@mapless/triples',
  /** The WebID that the query is asked as. */
  webId: '@mapless/web-id',
  /** A function through which each look-up of a document goes. */
  lookUp: '@mapless/look-up',
  /** How the format `table` is to fit a terminal. */
  terminal: '@mapless/terminal',
  /** The store for the metadata cache `memory`, and that for `httpCache`, where several engines share one. */
  metadataStore: '@mapless/metadata-store',
  responseStore: '@mapless/response-store',
} as const;
