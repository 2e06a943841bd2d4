import { detached } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IFeeder, Link } from './Link';

const CONTAINS = 'http://www.w3.org/ns/ldp#contains';
/** The rules that follow a triple because it matches a pattern. Under focus a link is mentioned before any rule wants it. */
const BY_PATTERN = new Set(['match', 'bound', 'demand', '']);

/** Tells where the links of a walk come from. */
export class Feeders {
  public total = 0;
  private readonly all = new Map<string, IFeeder>();

  /** Those that have given the most links come first. */
  public get ranked(): IFeeder[] {
    return [...this.all.values()].sort((one, other) => other.count - one.count);
  }

  public of(rule: string, from: Link, triple?: RDF.Quad): IFeeder {
    const predicate = triple?.predicate.value;
    if (predicate === CONTAINS) {
      return this.named('container', from.url);
    }
    if (from.redirect && from.feeder) {
      return from.feeder;
    }
    return predicate !== undefined && BY_PATTERN.has(rule)
      ? this.named('predicate', predicate)
      : this.named('rule', rule);
  }

  public count({ feeder }: Link): void {
    this.total++;
    if (feeder) {
      feeder.count++;
    }
  }

  private named(kind: IFeeder['kind'], text: string): IFeeder {
    let feeder = this.all.get(text);
    if (!feeder) {
      const name = detached(text);
      this.all.set(name, (feeder = { kind, name, count: 0 }));
    }
    return feeder;
  }
}
