import type { SaxesTagNS } from '@rubensworks/saxes';

export const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const XML = 'http://www.w3.org/XML/1998/namespace';
const ITS = 'http://www.w3.org/2005/11/its';

/** Those of the RDF namespace that no longer mean anything. */
const OBSOLETE = new Set(['bagID', 'aboutEach', 'aboutEachPrefix']);

const OF_RDF = [
  'about',
  'ID',
  'nodeID',
  'resource',
  'datatype',
  'parseType',
  'annotation',
  'annotationNodeID',
  'version',
] as const;
type Name = (typeof OF_RDF)[number] | 'base' | 'lang' | 'dir';

/** The attributes that are syntax, by namespace. The first version of RDF/XML had no prefix for its own, and such documents are still about. */
const SYNTAX = new Map<string, readonly Name[]>([
  [RDF_NS, OF_RDF],
  ['', OF_RDF],
  [XML, ['base', 'lang']],
  [ITS, ['dir']],
]);

export interface IAttributes extends Record<Name, string | undefined> {
  properties: [iri: string, value: string][];
}

export function attributesOf(tag: SaxesTagNS): IAttributes {
  // With a shape for each choice of attributes, V8 would miss its caches at every element.
  const found: IAttributes = {
    properties: [],
    about: undefined,
    ID: undefined,
    nodeID: undefined,
    resource: undefined,
    datatype: undefined,
    parseType: undefined,
    annotation: undefined,
    annotationNodeID: undefined,
    version: undefined,
    base: undefined,
    lang: undefined,
    dir: undefined,
  };
  for (const name in tag.attributes) {
    const { uri, local, value } = tag.attributes[name];
    const syntax = SYNTAX.get(uri)?.find(known => known === local);
    if (syntax) {
      found[syntax] = value;
    } else if (uri === '' && local === 'type') {
      found.properties.push([`${RDF_NS}type`, value]);
    } else if (!/^xml/iu.test(name) && uri !== ITS && !(uri === RDF_NS && OBSOLETE.has(local))) {
      found.properties.push([uri + local, value]);
    }
  }
  return found;
}
