// The rules of SPARQL that lie beyond its grammar. The parser checks them, but does not say where one is broken.
import type { IProblem, IToken } from './tokens';
import { tokensOf } from './tokens';

const SAMPLE = 'Add it to GROUP BY, or select (SAMPLE(?variable) AS ?name).';
const AGGREGATES = ['COUNT', 'SUM', 'MIN', 'MAX', 'AVG', 'SAMPLE', 'GROUP_CONCAT'];

/** A token, with the words before its open brackets (the innermost first), and the `SELECT` whose clause it is in. */
interface IPlace extends IToken {
  before: string;
  within: string[];
  select?: IPlace;
}

type Rule = [message: RegExp, problem: (places: IPlace[], name: string) => Partial<IProblem>];

const isVariable = (place: IPlace, name: string): boolean => place.text === `?${name}` || place.text === `$${name}`;
const isAggregate = ({ text }: IPlace): boolean => AGGREGATES.includes(text.toUpperCase());
const isInAggregate = ({ within }: IPlace): boolean => within.some(word => AGGREGATES.includes(word));

const RULES: Rule[] = [
  [
    /^GROUP BY not allowed with wildcard/u,
    places => ({
      offset: places.find(
        ({ text, select, within }) => text === '*' && select && within[0] !== 'COUNT' && groups(places, select),
      )?.offset,
      mend: 'In place of *, select the variables of GROUP BY, and aggregates.',
    }),
  ],
  [
    /^Variable not allowed in projection/u,
    places => ({
      offset: (
        places.find(({ select }) => select && groups(places, select))?.select ??
        places.find(({ select }) => select)?.select
      )?.offset,
      what: 'a selected variable is neither grouped nor aggregated',
      mend: SAMPLE,
    }),
  ],
  [
    /^Use of ungrouped variable .*\(\?(.*)\)/u,
    (places, name) => ({
      offset: places.find(place => place.select && isVariable(place, name) && !isInAggregate(place))?.offset,
      mend: SAMPLE,
    }),
  ],
  [
    /^Variable used to bind is already bound \(\?(.*)\)/u,
    (places, name) => ({
      offset: places.find(
        (place, at) =>
          place.before === 'AS' &&
          place.within[0] === 'BIND' &&
          isVariable(place, name) &&
          isEarlierInGroup(places, at, name),
      )?.offset,
      mend: 'Give the value a new name, or compare the two with FILTER.',
    }),
  ],
  [
    /^Target id of 'AS' \(\?(.*)\)/u,
    (places, name) => ({
      offset: places.find(place => place.select && place.before === 'AS' && isVariable(place, name))?.offset,
      mend: 'Give the value a new name.',
    }),
  ],
  [
    /^Variable (.*) used more than once in SELECT/u,
    (places, name) => {
      const columns = places.filter(
        place =>
          place.select &&
          isVariable(place, name) &&
          (place.before === 'AS' || place.within.length === place.select.within.length),
      );
      return { offset: columns.find(({ select }, at) => select === columns[at - 1]?.select)?.offset };
    },
  ],
  [
    /^Aggregates are only allowed/u,
    places => ({
      offset: places.find(
        place => isAggregate(place) && !place.select && place.within.some(word => word === 'FILTER' || word === 'BIND'),
      )?.offset,
    }),
  ],
  [
    /^An aggregate function is not allowed within/u,
    places => ({ offset: places.find(place => isAggregate(place) && isInAggregate(place))?.offset }),
  ],
  [
    /^Detected reuse of blank node .*\((_:.*)\)/u,
    (places, name) => ({ offset: places.findLast(({ text }) => text === name)?.offset }),
  ],
];

/** The place and the mend for a message of the parser, if it is about such a rule. */
export function brokenRule(message: string, query: string): IProblem | undefined {
  for (const [pattern, problem] of RULES) {
    const match = pattern.exec(message);
    if (match) {
      return { what: message, ...problem(placesOf(query), match[1]) };
    }
  }
  return undefined;
}

function placesOf(query: string): IPlace[] {
  let within: string[] = [];
  let before = '';
  let select: IPlace | undefined;
  return tokensOf(query).map(token => {
    const word = token.text.toUpperCase();
    const place = { ...token, before, within, select };
    if (word === '(' || word === '{') {
      within = [before, ...within];
    } else if (word === ')' || word === '}') {
      within = within.slice(1);
    }
    select = word === 'SELECT' ? place : word === '{' ? undefined : select;
    before = word;
    return place;
  });
}

/** Whether the query or subquery that starts at this `SELECT` has a `GROUP BY`. */
function groups(places: IPlace[], select: IPlace): boolean {
  const depth = select.within.length;
  const last = places
    .slice(places.indexOf(select))
    .find(({ text, within }) => within.length < depth || (within.length === depth && text.toUpperCase() === 'GROUP'));
  return last?.within.length === depth;
}

/** Whether the group of the `BIND` whose target is at `at` has that variable before the `BIND`. */
function isEarlierInGroup(places: IPlace[], at: number, name: string): boolean {
  const depth = places[at].within.length - 1;
  const bind = places.findLastIndex(({ within }, index) => index < at && within.length === depth);
  const start = places.findLastIndex(({ within }, index) => index < at && within.length < depth);
  return places.slice(start + 1, bind).some(place => isVariable(place, name));
}
