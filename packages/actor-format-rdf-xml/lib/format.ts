import type { IFormat } from '@mapless/model';

const TYPE = 'application/rdf+xml';

export const RDF_XML: IFormat = {
  mediaTypes: { [TYPE]: 0.6 },
  extensions: { rdf: TYPE, rdfs: TYPE, rdfxml: TYPE, owl: TYPE },
  read: async (task, onQuad) => (await import('./parseRdfXml')).parseRdfXml(task, onQuad),
  readPieces: async (texts, task, onQuad) => (await import('./parseRdfXml')).parseRdfXmlPieces(texts, task, onQuad),
};
