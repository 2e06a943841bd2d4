import type { IPodsWeb } from '@mapless/web';
import { podsWeb } from '@mapless/web';
import type { LinkRule } from '../reference';
import type { ISuite, IWorkload } from './suites';

const PERSONS = 50;
/** The Solid engine's rules. */
const FOLLOW: LinkRule[] = ['match', 'solid', 'paging', 'headers', 'see-also'];
const PREFIXES = `PREFIX snvoc: <http://www.ldbc.eu/ldbc_socialnet/1.0/vocabulary/>
  PREFIX foaf: <http://xmlns.com/foaf/0.1/>
  PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>`;

/** Questions of the kinds that SolidBench and the LDBC's interactive workload ask. Each is seeded by the IRI it names. */
export function podWorkloads({ webIds, messages }: IPodsWeb): IWorkload[] {
  const [me, post, reply] = [webIds[0], messages[0], messages[4]].map(iri => `<${iri}>`);
  const friend = 'snvoc:knows/snvoc:hasPerson';
  const queries = {
    profile: `SELECT * { ${me} snvoc:firstName ?first ; snvoc:lastName ?last ; snvoc:isLocatedIn/foaf:name ?city }`,
    posts: `SELECT * { ?post snvoc:hasCreator ${me} ; a snvoc:Post ; snvoc:content ?content ; snvoc:creationDate ?date }`,
    messages: `SELECT * {
      ?message snvoc:hasCreator ${me} ; snvoc:id ?id . { ?message a snvoc:Post } UNION { ?message a snvoc:Comment } }`,
    'top-tags': `SELECT ?name (COUNT(?message) AS ?count) { ?message snvoc:hasCreator ${me} ; snvoc:hasTag/foaf:name ?name }
      GROUP BY ?name ORDER BY DESC(?count) ?name LIMIT 5`,
    forums: `SELECT DISTINCT ?forum ?title {
      ?message snvoc:hasCreator ${me} . ?forum snvoc:containerOf ?message ; snvoc:title ?title }`,
    moderators: `SELECT DISTINCT ?moderator ?first ?last {
      ?message snvoc:hasCreator ${me} ; snvoc:replyOf* ?post .
      ?forum snvoc:containerOf ?post ; snvoc:hasModerator ?moderator .
      ?moderator snvoc:firstName ?first ; snvoc:lastName ?last }`,
    creator: `SELECT * { ${post} snvoc:content ?content ; snvoc:hasCreator ?who . ?who snvoc:firstName ?first }`,
    replies: `SELECT ?reply ?content ?first {
      ${post} snvoc:hasReply ?reply . ?reply snvoc:content ?content ; snvoc:hasCreator/snvoc:firstName ?first }`,
    thread: `SELECT ?message ?content ?isPost {
      ${reply} snvoc:replyOf+ ?message . ?message snvoc:content ?content .
      BIND(EXISTS { ?message a snvoc:Post } AS ?isPost) }`,
    friends: `SELECT ?friend ?first ?last { ${me} ${friend} ?friend . ?friend snvoc:firstName ?first ; snvoc:lastName ?last }`,
    'friends-recent': `SELECT ?friend ?content ?date {
      ${me} ${friend} ?friend . ?message snvoc:hasCreator ?friend ; snvoc:content ?content ; snvoc:creationDate ?date .
      FILTER(?date < "2012-10-01T00:00:00Z"^^xsd:dateTime) } ORDER BY DESC(?date) LIMIT 20`,
    'friends-by-name': `SELECT DISTINCT ?person ?first ?last ?city {
      ${me} ${friend}/(${friend})? ?person .
      ?person snvoc:firstName ?first ; snvoc:lastName ?last ; snvoc:isLocatedIn/foaf:name ?city .
      FILTER(?first IN ("Ali", "Maria", "Zoë") && ?person != ${me}) }`,
    liked: `SELECT ?content ?author {
      ${me} snvoc:likes/(snvoc:hasPost|snvoc:hasComment) ?message . ?message snvoc:content ?content ; snvoc:hasCreator ?author }`,
    unanswered: `SELECT ?post {
      ?post snvoc:hasCreator ${me} ; a snvoc:Post . FILTER NOT EXISTS { ?post snvoc:hasReply [] } }`,
  };
  return Object.entries(queries).map(([name, query]) => ({
    name,
    query: `${PREFIXES}\n${query}`,
    follow: FOLLOW,
    sources: [me, post, reply].filter(iri => query.includes(iri)).map(iri => iri.slice(1, -1)),
  }));
}

export const pods: ISuite = {
  name: 'pods',
  web: () => ({ description: `${PERSONS} generated pods`, args: ['pods', '--persons', String(PERSONS)] }),
  workloads: podWorkloads(podsWeb({ persons: PERSONS })),
};
