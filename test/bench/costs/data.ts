// One document for each family of queries. At scale 1, each has about 30,000 triples.
import { generateBsbm } from '@mapless/web';
import { Writer } from 'n3';

export const PREFIXES = `PREFIX : <urn:v:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX dc: <http://purl.org/dc/elements/1.1/>
PREFIX foaf: <http://xmlns.com/foaf/0.1/> PREFIX rev: <http://purl.org/stuff/rev#>
PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
PREFIX producer: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/dataFromProducer1/>
`;

export function lines(count: number, line: (at: number) => string): string {
  return Array.from({ length: count }, (_, at) => line(at)).join('\n');
}

/** Spreads the numbers below `count` over that range, without a pattern that a sort could use. */
const shuffled = (at: number, count: number): number => (at * 7919) % count;

export const DATA = {
  /** Two vendors, so that all that pairs the offers of one is quadratic. */
  offers(scale: number): string {
    const count = 6000 * scale;
    return lines(count, at => {
      const day = new Date(1e12 + shuffled(at, count) * 1e6).toISOString();
      return `:o${at} :vendor :v${at % 2} ; :price ${at} ; :day "${day}"^^xsd:dateTime ; :p${at % 30} ${at % 10} .
        :late${at} :lateVendor :v0 .`;
    });
  },
  names: (scale: number): string =>
    lines(7500 * scale, at => `:a${at} :name "n${at}" ; :number ${at} . :b${at} :label "n${at}" ; :amount ${at}.0 .`),
  people(scale: number): string {
    const count = 5000 * scale;
    return lines(count, at => {
      const kind = at % 2 === 0 ? ':common' : `:k${at % 200}`;
      return `:n${at} a :Person ; :id ${at} ; :land :here ; :kind ${kind} ; :knows :n${(at + 1) % count}, :n${(at * 7) % count} .`;
    });
  },
  /** A bibliography: each author has six papers, and each paper two authors and some references. */
  papers(scale: number): string {
    const count = 4200 * scale;
    const author = (at: number): string => `:author${at % (count / 3)}`;
    const papers = lines(count, at => {
      const cites = at > 0 && at % 3 > 0 ? `; :cites :paper${shuffled(at, count) % at}` : '';
      return `:paper${at} a ${at % 2 ? ':Article' : ':Talk'} ; :title "Title ${shuffled(at, count)}" ; :year ${1950 + (at % 61)} ;
        :venue :venue${Math.floor(at / 10)} ; :by ${author(at)}, ${author(shuffled(at, count) + 1)} ${cites} .`;
    });
    return papers + lines(count / 3, at => `${author(at)} :name "Name ${at}" .`);
  },
  shop: (scale: number): string =>
    new Writer({ format: 'N-Triples' }).quadsToString(generateBsbm({ products: 80 * scale })),
};
