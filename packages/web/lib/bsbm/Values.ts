import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import type { Random } from '../Random';
import { bsbm, country, xsd } from './vocabulary';

const { literal } = DataFactory;
const DAY_MS = 86_400_000;
/** A repeated country is that much more likely. */
const COUNTRIES = 'US US US US US US US US GB GB JP JP CN CN DE FR ES RU KR AT'.split(' ');
const LANGUAGES = 'en en en en en en en en en en ja ja zh zh de de fr es ru ko'.split(' ');

/** Random attribute values. */
export class Values {
  private readonly dictionary: string[];

  public constructor(private readonly random: Random) {
    const syllable = (): string => random.pick([...'bcdfghklmnprstvz']) + random.pick([...'aeiou']);
    const word = (): string => Array.from({ length: random.integer(2, 7) }, syllable).join('');
    this.dictionary = Array.from({ length: 10_000 }, word);
  }

  public words(min: number, max: number): string {
    return Array.from({ length: this.random.integer(min, max) }, () => this.random.pick(this.dictionary)).join(' ');
  }

  public text(min: number, max: number): RDF.Literal {
    return literal(this.words(min, max));
  }

  public taggedText(min: number, max: number): RDF.Literal {
    return literal(this.words(min, max), this.random.pick(LANGUAGES));
  }

  public checksum(): RDF.Literal {
    return literal(Array.from({ length: 40 }, () => this.random.integer(0, 15).toString(16)).join(''));
  }

  public integer(min: number, max: number): RDF.Literal {
    return literal(String(this.random.integer(min, max)), xsd('integer'));
  }

  public price(): RDF.Literal {
    return literal((this.random.integer(500, 1_000_000) / 100).toFixed(2), bsbm('USD'));
  }

  public country(): RDF.NamedNode {
    return country(this.random.pick(COUNTRIES));
  }

  public date(first: string, days: number): RDF.Literal {
    return literal(this.day(first, days), xsd('date'));
  }

  public dateTime(first: string, days: number): RDF.Literal {
    return literal(`${this.day(first, days)}T00:00:00`, xsd('dateTime'));
  }

  private day(first: string, days: number): string {
    return new Date(Date.parse(first) + this.random.integer(0, days - 1) * DAY_MS).toISOString().slice(0, 10);
  }
}
