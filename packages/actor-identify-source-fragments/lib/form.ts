// The controls of Triple and Quad Pattern Fragments (Hydra Community Group), which stand among the data of a page.
import { Statements } from '@mapless/hypermedia';
import type * as RDF from '@rdfjs/types';

const HYDRA = 'http://www.w3.org/ns/hydra/core#';
const VOID = 'http://rdfs.org/ns/void#';
const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const GRAPH = 'http://www.w3.org/ns/sparql-service-description#graph';
export const PLACES = ['subject', 'predicate', 'object'] as const;

export interface IForm {
  /** A URI template. */
  template: string;
  /** Its variables for the subject, the predicate and the object. */
  variables: string[];
  /** Its variable for the graph, in Quad Pattern Fragments. */
  graph?: string;
  /** The triple that offers the form. */
  search: RDF.Quad;
}

export function formIn(quads: readonly RDF.Quad[]): IForm | undefined {
  const searches = quads.filter(({ predicate }) => predicate.value === `${HYDRA}search`);
  const statements = searches.length > 0 ? new Statements(quads) : undefined;
  for (const search of searches) {
    const of = (node: RDF.Term, name: string): RDF.Term[] => statements!.objects(node, HYDRA + name);
    const [template] = of(search.object, 'template');
    const variableFor = (property: string): string | undefined =>
      of(search.object, 'mapping')
        .filter(mapping => of(mapping, 'property').some(({ value }) => value === property))
        .flatMap(mapping => of(mapping, 'variable'))[0]?.value;
    const variables = PLACES.flatMap(place => variableFor(RDF_NS + place) ?? []);
    if (template && variables.length === PLACES.length) {
      return { template: template.value, variables, graph: variableFor(GRAPH), search };
    }
  }
  return undefined;
}

/** The data of a page, and the next page. */
export function splitPage(quads: readonly RDF.Quad[], url: string): { data: RDF.Quad[]; next?: string } {
  const search = formIn(quads)?.search;
  const isControl =
    search && search.graph.termType !== 'DefaultGraph'
      ? (quad: RDF.Quad) => quad.graph.equals(search.graph)
      : bySubject(quads, url, search);
  const next = quads.find(
    quad => /^http:\/\/www\.w3\.org\/ns\/hydra\/core#next(?:Page)?$/u.test(quad.predicate.value) && isControl(quad),
  );
  return { data: quads.filter(quad => !isControl(quad)), next: next?.object.value };
}

/** Without a graph of their own, the controls are what is said of the page, its fragment, its dataset and their forms. */
function bySubject(quads: readonly RDF.Quad[], url: string, search?: RDF.Quad): (quad: RDF.Quad) => boolean {
  const statements = new Statements(quads);
  const page = quads.find(({ subject }) => subject.termType === 'NamedNode' && isSameUrl(subject.value, url))?.subject;
  const nodes = new Map<string, RDF.Term>(
    [page, search?.subject].flatMap(node => (node ? [[Statements.keyOf(node), node]] : [])),
  );
  const parts = new Set([`${VOID}subset`, ...['search', 'mapping', 'view'].map(name => HYDRA + name)]);
  for (const node of nodes.values()) {
    for (const { predicate, object } of statements.about(node)) {
      if (object.termType === 'BlankNode' || parts.has(predicate.value)) {
        nodes.set(Statements.keyOf(object), object);
      }
    }
  }
  // These say what the dataset or the page belongs to.
  const wholes = new Set([`${HYDRA}member`, `${HYDRA}view`, `${VOID}subset`, 'http://xmlns.com/foaf/0.1/primaryTopic']);
  return ({ subject, predicate, object }) =>
    nodes.has(Statements.keyOf(subject)) || (wholes.has(predicate.value) && nodes.has(Statements.keyOf(object)));
}

/** Servers differ in what they escape. */
function isSameUrl(iri: string, url: string): boolean {
  const plain = (text: string): string =>
    text.replaceAll(/%([0-7][\da-f])/giu, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return iri === url || (iri.startsWith(url.slice(0, 12)) && plain(iri) === plain(url));
}
