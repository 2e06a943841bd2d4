// The rules that go by what a document says of its neighbours. They skip nothing on account of the query.
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { IDocument } from './parseDocument';

const NAMESPACES: Record<string, string> = {
  foaf: 'http://xmlns.com/foaf/0.1/',
  hydra: 'http://www.w3.org/ns/hydra/core#',
  pim: 'http://www.w3.org/ns/pim/space#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  solid: 'http://www.w3.org/ns/solid/terms#',
  tree: 'https://w3id.org/tree#',
};

/** @param names Prefixed names, separated by spaces. */
function iris(names: string): string[] {
  return names.split(' ').map(name => name.replace(/^(\w+):/u, (_, prefix: string) => NAMESPACES[prefix]));
}

function triples({ quads }: IDocument, predicates: string): RDF.Quad[] {
  const wanted = iris(predicates);
  return quads.filter(quad => wanted.includes(quad.predicate.value));
}

export function objects(document: IDocument, predicates: string): RDF.Term[] {
  return triples(document, predicates).map(quad => quad.object);
}

function instances(document: IDocument, classes: string): RDF.Term[] {
  return triples(document, 'rdf:type')
    .filter(quad => iris(classes).includes(quad.object.value))
    .map(quad => quad.subject);
}

export function headerTargets({ url, link = '' }: IDocument, relation: string): RDF.Term[] {
  return [...link.matchAll(/<([^>]*)>[^<]*?\brel=(?:"([^"]*)"|(\w+))/gu)]
    .filter(([, , quoted, bare]) => (quoted ?? bare).split(' ').includes(relation))
    .map(([, target]) => DataFactory.namedNode(new URL(target, url).href));
}

export function pages(document: IDocument): RDF.Term[] {
  const onward = objects(document, 'hydra:next hydra:nextPage tree:view');
  const isPage =
    [...onward, ...objects(document, 'hydra:previous hydra:previousPage hydra:member tree:member')].length > 0;
  return [
    ...onward,
    ...(isPage ? [] : objects(document, 'hydra:first hydra:firstPage')),
    ...objects(document, 'hydra:view').filter(view => !document.quads.some(quad => quad.subject.equals(view))),
    ...objects(document, 'tree:node'),
    ...headerTargets(document, 'next'),
  ];
}

export function podLinks(document: IDocument): RDF.Term[] {
  const data = 'pim:storage pim:preferencesFile solid:publicTypeIndex solid:privateTypeIndex';
  const profiles = [
    ...triples(document, `${data} solid:oidcIssuer`).map(quad => quad.subject),
    ...objects(document, 'foaf:primaryTopic'),
    ...instances(document, 'foaf:Person foaf:Agent foaf:PersonalProfileDocument'),
  ];
  const lacksStorage =
    objects(document, 'solid:oidcIssuer').length > 0 && objects(document, 'pim:storage').length === 0;
  return [
    ...objects(document, `${data} solid:instance solid:instanceContainer`),
    ...instances(document, 'pim:Storage'),
    ...triples(document, 'rdfs:seeAlso foaf:isPrimaryTopicOf')
      .filter(quad => profiles.some(profile => profile.equals(quad.subject)))
      .map(quad => quad.object),
    ...(lacksStorage ? headerTargets(document, `${NAMESPACES.solid}storageDescription`) : []),
  ];
}
