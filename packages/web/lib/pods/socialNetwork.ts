import { Random } from '../Random';

export interface IPerson {
  id: number;
  firstName: string;
  lastName: string;
  city: string;
  friends: Set<IPerson>;
  likes: Set<IMessage>;
}

export interface IMessage {
  id: number;
  creator: IPerson;
  /** An `xsd:dateTime` in canonical form. No two messages have the same. */
  created: string;
  content: string;
  tags: string[];
  /** A comment has one, and a post has none. */
  replyOf?: IMessage;
  replies: IMessage[];
}

export interface IForum {
  id: number;
  title: string;
  moderator: IPerson;
  posts: IMessage[];
}

export interface ISocialNetwork {
  persons: IPerson[];
  messages: IMessage[];
  forums: IForum[];
}

const FIRST_NAMES = ['Ali', 'Chen', 'Ines', 'Jun', 'Maria', 'Noor', 'Olu', 'Zoë'];
const LAST_NAMES = ['Garcia', 'Haddad', 'Ito', 'Khan', 'Novak', 'Okafor', 'Silva', 'Smith', 'Wang', 'Weber'];
export const CITIES = ['Accra', 'Ghent', 'Hanoi', 'Lima', 'Osaka', 'Perth', 'Pune', 'Quito'];
export const TAGS = 'Baking Birds Chess Coins Cycling Films Gardens Jazz Maps Poetry Rowing Trains'.split(' ');

const MESSAGES_PER_PERSON = 60;
const POST_SHARE = 0.4;
/** How many of the latest messages a person may reply to or like. */
const FEED = 200;
const START_MS = Date.UTC(2012, 0, 1);
const YEAR_S = 365 * 86_400;

/** A year of a social network with the schema of the LDBC Social Network Benchmark. Message 0 has a deep thread. */
export function socialNetwork(size: number, seed: number): ISocialNetwork {
  const random = new Random(seed);
  const persons = Array.from({ length: size }, (_, id): IPerson => ({
    id,
    firstName: random.pick(FIRST_NAMES),
    lastName: random.pick(LAST_NAMES),
    city: random.pick(CITIES),
    friends: new Set(),
    likes: new Set(),
  }));
  for (const person of persons) {
    // The next person keeps the network in one piece, and the central picks give it hubs.
    for (const friend of [persons[(person.id + 1) % size], random.pick(persons), random.pickCentral(persons)]) {
      if (friend !== person) {
        person.friends.add(friend);
        friend.friends.add(person);
      }
    }
  }
  const forums = persons.map((moderator, id): IForum => ({
    id,
    title: `${random.pick(TAGS)} in ${moderator.city}`,
    moderator,
    posts: [],
  }));

  const messages: IMessage[] = [];
  const count = size * MESSAGES_PER_PERSON;
  for (let id = 0; id < count; id++) {
    const replyOf = parentOf(id, messages, random);
    const creator = replyOf ? random.pick([replyOf.creator, ...replyOf.creator.friends]) : random.pick(persons);
    const tags = [...new Set([random.pickCentral(TAGS), random.pick(TAGS)])];
    const created = new Date(START_MS + Math.floor((id * YEAR_S) / count) * 1000).toISOString().replace('.000', '');
    const content = `${replyOf ? 'Reply' : 'Post'} ${id}, about ${tags.join(' and ').toLowerCase()}`;
    const message: IMessage = { id, creator, created, content, tags, replyOf, replies: [] };
    messages.push(message);
    (replyOf?.replies ?? forums[random.pick([creator, ...creator.friends]).id].posts).push(message);
    if (random.chance(0.1)) {
      random.pick([creator, ...creator.friends]).likes.add(message);
    }
  }
  return { persons, messages, forums };
}

/** Messages 1 to 4 are a chain of replies under message 0, so that queries have a thread to ask about at any seed. */
function parentOf(id: number, earlier: readonly IMessage[], random: Random): IMessage | undefined {
  if (id <= 4) {
    return earlier[id - 1];
  }
  return random.chance(POST_SHARE) ? undefined : earlier[random.integer(Math.max(0, id - FEED), id - 1)];
}
