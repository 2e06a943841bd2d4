import type { SaxesTagNS } from '@rubensworks/saxes';
import { RDF_NS } from '../Terms';

const XML = 'http://www.w3.org/XML/1998/namespace';
const ITS = 'http://www.w3.org/2005/11/its';

const SYNTAX = [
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
const IS_SYNTAX = new Set<string>(SYNTAX);
/** Those of the RDF namespace that no longer mean anything. */
const OBSOLETE = new Set(['bagID', 'aboutEach', 'aboutEachPrefix']);

export interface IAttributes extends Partial<Record<(typeof SYNTAX)[number] | 'base' | 'lang' | 'dir', string>> {
  properties: [iri: string, value: string][];
}

/** The first version of RDF/XML had no prefix for its own attributes, and documents of that kind are still about. */
export function attributesOf(tag: SaxesTagNS): IAttributes {
  const found: IAttributes = { properties: [] };
  for (const name in tag.attributes) {
    const { uri, local, value } = tag.attributes[name];
    if (
      ((uri === RDF_NS || uri === '') && IS_SYNTAX.has(local)) ||
      (uri === XML && (local === 'base' || local === 'lang')) ||
      (uri === ITS && local === 'dir')
    ) {
      found[local as 'about'] = value;
    } else if (uri === '' && local === 'type') {
      found.properties.push([`${RDF_NS}type`, value]);
    } else if (!/^xml/iu.test(name) && uri !== ITS && !(uri === RDF_NS && OBSOLETE.has(local))) {
      found.properties.push([uri + local, value]);
    }
  }
  return found;
}
