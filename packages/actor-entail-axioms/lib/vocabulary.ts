const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
const OWL = 'http://www.w3.org/2002/07/owl#';

export const TYPE = `${RDF}type`;
export const SAME_AS = `${OWL}sameAs`;
export const SUB_CLASS_OF = `${RDFS}subClassOf`;
export const SUB_PROPERTY_OF = `${RDFS}subPropertyOf`;

/** What an axiom says of the triples that use its term. */
export type AxiomKind =
  'subClassOf' | 'subPropertyOf' | 'domain' | 'range' | 'inverseOf' | 'transitive' | 'functional' | 'inverseFunctional';

export interface IConstruct {
  readonly name: string;
  readonly kind: AxiomKind;
  /** It is two axioms: one about its subject, and one about its object. */
  readonly mutual?: boolean;
}

/** By predicate. */
export const RELATIONS: ReadonlyMap<string, IConstruct> = new Map([
  [SUB_CLASS_OF, { name: 'subClassOf', kind: 'subClassOf' }],
  [SUB_PROPERTY_OF, { name: 'subPropertyOf', kind: 'subPropertyOf' }],
  [`${RDFS}domain`, { name: 'domain', kind: 'domain' }],
  [`${RDFS}range`, { name: 'range', kind: 'range' }],
  [`${OWL}equivalentClass`, { name: 'equivalentClass', kind: 'subClassOf', mutual: true }],
  [`${OWL}equivalentProperty`, { name: 'equivalentProperty', kind: 'subPropertyOf', mutual: true }],
  [`${OWL}inverseOf`, { name: 'inverseOf', kind: 'inverseOf', mutual: true }],
]);

/** By the class of the property. A symmetric property is its own inverse. */
export const CHARACTERISTICS: ReadonlyMap<string, IConstruct> = new Map([
  [`${OWL}SymmetricProperty`, { name: 'SymmetricProperty', kind: 'inverseOf' }],
  [`${OWL}TransitiveProperty`, { name: 'TransitiveProperty', kind: 'transitive' }],
  [`${OWL}FunctionalProperty`, { name: 'FunctionalProperty', kind: 'functional' }],
  [`${OWL}InverseFunctionalProperty`, { name: 'InverseFunctionalProperty', kind: 'inverseFunctional' }],
]);

export const CONSTRUCTS = [...[...RELATIONS.values(), ...CHARACTERISTICS.values()].map(({ name }) => name), 'sameAs'];

/** The meaning of these terms is fixed: they are not looked up, and no axiom is about them. */
export function isBuiltIn(iri: string): boolean {
  return [RDF, RDFS, OWL, 'http://www.w3.org/2001/XMLSchema#'].some(namespace => iri.startsWith(namespace));
}
