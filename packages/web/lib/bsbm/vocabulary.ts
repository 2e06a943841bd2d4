import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';

function namespace(prefix: string): (name: string) => RDF.NamedNode {
  return name => DataFactory.namedNode(prefix + name);
}

export const bsbm = namespace('http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/');
export const instance = namespace('http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/');
export const country = namespace('http://downlode.org/rdf/iso-3166/countries#');
export const dc = namespace('http://purl.org/dc/elements/1.1/');
export const foaf = namespace('http://xmlns.com/foaf/0.1/');
export const rdf = namespace('http://www.w3.org/1999/02/22-rdf-syntax-ns#');
export const rdfs = namespace('http://www.w3.org/2000/01/rdf-schema#');
export const rev = namespace('http://purl.org/stuff/rev#');
export const xsd = namespace('http://www.w3.org/2001/XMLSchema#');
