import type * as RDF from '@rdfjs/types';
import { Writer } from 'n3';
import { generateBsbm, readDump } from '..';
import { sharedPath } from '../../../test/support/shared';

const text = (products: number, seed: number) => new Writer().quadsToString(generateBsbm({ products, seed }));

/** Counts triples by their form: IRIs without numbers, and literals by datatype. */
function census(quads: RDF.Quad[]): Map<string, number> {
  const form = (term: RDF.Term) =>
    term.termType === 'Literal' ? term.datatype.value : term.value.replace(/\d+|#[A-Z]{2}$/gu, '');
  const counts = new Map<string, number>();
  for (const { subject, predicate, object } of quads) {
    const key = `${form(subject)} ${predicate.value} ${form(object)}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

it('depends only on its options', () => {
  expect(text(3, 1)).toBe(text(3, 1));
  expect(text(3, 1)).not.toBe(text(3, 2));
});

it.each([1, 41, 200])('gives %d products, each with 20 offers and 10 reviews on average', products => {
  const quads = generateBsbm({ products });
  const count = (type: string) => quads.filter(quad => quad.object.value.endsWith(type)).length;
  expect([count('/Product'), count('/Offer'), count('#Review')]).toEqual([products, products * 20, products * 10]);
});

it('refuses an impossible scale', () => {
  expect(() => generateBsbm({ products: 0.5 })).toThrow('positive integer');
});

const dump = sharedPath('data/bsbm-200.nt.gz');
const describeShared = dump ? describe : describe.skip;
describeShared('beside the output of the BSBM tools (needs MAPLESS_SHARED)', () => {
  it('has the same forms of triple, in about the same numbers', async () => {
    const original = census(await readDump(dump!));
    const generated = census(generateBsbm({ products: 200 }));
    expect([...generated.keys()].sort()).toEqual([...original.keys()].sort());
    expect([...original].filter(([key, count]) => Math.abs(generated.get(key)! - count) > 20 + count / 20)).toEqual([]);
  });
});
