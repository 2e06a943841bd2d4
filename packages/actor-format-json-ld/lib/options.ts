/** The options have the names that they have in Comunica. */
export interface IJsonLdOptions {
  documentLoader?: { load(url: string): Promise<unknown> };
  strictValues?: boolean;
  context?: unknown;
  baseIRI?: string;
  processingMode?: string;
  rdfDirection?: string;
}
