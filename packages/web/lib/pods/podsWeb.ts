import type { IWeb } from '../Web';
import type { IMessage, IPerson } from './socialNetwork';
import { CITIES, socialNetwork, TAGS } from './socialNetwork';

export interface IPodsOptions {
  /** Default: 50. */
  persons?: number;
  /** Default: 1. */
  seed?: number;
}

export interface IPodsWeb extends IWeb {
  urls: string[];
  /** By the persons' numbers. */
  webIds: string[];
  /** The IRIs of the posts and comments, oldest first. The first five are a post and a chain of replies. */
  messages: string[];
}

const BASE = 'http://solid.example/';
const NOISE_PER_POD = 10;
const SNVOC = 'http://www.ldbc.eu/ldbc_socialnet/1.0/vocabulary/';
const CLASSES = ['Person', 'Post', 'Comment', 'Forum', 'Tag', 'City', 'Noise'];
const PREFIXES = `@prefix snvoc: <${SNVOC}> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix ldp: <http://www.w3.org/ns/ldp#> .
@prefix pim: <http://www.w3.org/ns/pim/space#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix solid: <http://www.w3.org/ns/solid/terms#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`;

const podOf = ({ id }: IPerson): string => `${BASE}pods/${id}/`;
const webIdOf = (person: IPerson): string => `${podOf(person)}profile/card#me`;
const messageIri = ({ id, creator, created, replyOf }: IMessage): string =>
  `${podOf(creator)}${replyOf ? 'comments' : 'posts'}/${created.slice(0, 10)}#${id}`;

/** A generated social network as one pod per person, laid out as in SolidBench (Taelman and Verborgh 2023). */
export function podsWeb({ persons: size = 50, seed = 1 }: IPodsOptions = {}): IPodsWeb {
  const { persons, messages, forums } = socialNetwork(size, seed);
  const documents = new Map<string, string>();
  /** Adds statements to the document of their subject. A new document in a pod is listed by its container. */
  const say = (subject: string, ...statements: string[]): void => {
    const [url] = subject.split('#');
    const container = url.replace(/[^/]+\/?$/u, '');
    if (!documents.has(url) && container.startsWith(`${BASE}pods/`) && container !== `${BASE}pods/`) {
      say(container, ...(documents.has(container) ? [] : ['a ldp:BasicContainer']), `ldp:contains <${url}>`);
    }
    documents.set(url, `${documents.get(url) ?? PREFIXES}<${subject}> ${statements.join(' ;\n  ')} .\n`);
  };

  for (const person of persons) {
    const pod = podOf(person);
    const index = `${pod}settings/publicTypeIndex`;
    say(pod, 'a pim:Storage, ldp:BasicContainer');
    say(
      webIdOf(person),
      'a snvoc:Person',
      `pim:storage <${pod}>`,
      `solid:publicTypeIndex <${index}>`,
      `snvoc:id ${person.id}`,
      `snvoc:firstName "${person.firstName}"`,
      `snvoc:lastName "${person.lastName}"`,
      `snvoc:isLocatedIn <${BASE}places/${person.city}>`,
      ...[...person.friends].map(friend => `snvoc:knows [ snvoc:hasPerson <${webIdOf(friend)}> ]`),
      ...[...person.likes].map(
        liked => `snvoc:likes [ snvoc:${liked.replyOf ? 'hasComment' : 'hasPost'} <${messageIri(liked)}> ]`,
      ),
    );
    say(index, 'a solid:TypeIndex, solid:ListedDocument');
    for (const [name, type] of Object.entries({ posts: 'Post', comments: 'Comment' })) {
      say(`${pod}${name}/`, 'a ldp:BasicContainer');
      say(
        `${index}#${name}`,
        'a solid:TypeRegistration',
        `solid:forClass snvoc:${type}`,
        `solid:instanceContainer <${pod}${name}/>`,
      );
    }
    for (let noise = 0; noise < NOISE_PER_POD; noise++) {
      say(`${pod}noise/NOISE-${noise}#it`, 'a snvoc:Noise', `snvoc:hasNoiseOwner <${webIdOf(person)}>`);
    }
  }
  for (const message of messages) {
    const { id, creator, created, content, tags, replyOf, replies } = message;
    say(
      messageIri(message),
      ...(replyOf ? ['a snvoc:Comment', `snvoc:replyOf <${messageIri(replyOf)}>`] : ['a snvoc:Post']),
      `snvoc:id ${id}`,
      `snvoc:hasCreator <${webIdOf(creator)}>`,
      `snvoc:creationDate "${created}"^^xsd:dateTime`,
      `snvoc:content "${content}"`,
      ...tags.map(tag => `snvoc:hasTag <${BASE}tags/${tag}>`),
      // Without links back, no walk could find the replies in other pods, or a post's forum.
      ...replies.map(reply => `snvoc:hasReply <${messageIri(reply)}>`),
    );
  }
  for (const { id, title, moderator, posts } of forums) {
    const forum = `${BASE}forums/${id}`;
    const contents = posts.map(post => `snvoc:containerOf <${messageIri(post)}>`);
    say(forum, 'a snvoc:Forum', `snvoc:title "${title}"`, `snvoc:hasModerator <${webIdOf(moderator)}>`, ...contents);
    posts.forEach(post => say(messageIri(post), `rdfs:seeAlso <${forum}>`));
  }
  CLASSES.forEach(name => say(SNVOC + name, 'a rdfs:Class'));
  TAGS.forEach(tag => say(`${BASE}tags/${tag}`, 'a snvoc:Tag', `foaf:name "${tag}"`));
  CITIES.forEach(city => say(`${BASE}places/${city}`, 'a snvoc:City', `foaf:name "${city}"`));

  return {
    urls: [...documents.keys()],
    webIds: persons.map(webIdOf),
    messages: messages.map(messageIri),
    lookUp: ({ url }) => (documents.has(url) ? { body: documents.get(url) } : undefined),
  };
}
