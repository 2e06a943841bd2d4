import type { IMeasurement } from './measure';
import { geometricMean } from './statistics';
import { printTable } from './table';

export interface IResult extends IMeasurement {
  suite: string;
  workload: string;
  latency: boolean;
  /** Milliseconds, or why there are none. */
  peer?: number | string;
}

interface ITarget {
  measure: string;
  most: number;
  /** The figures that it is about, among those that were measured. */
  figures(results: IResult[]): number[];
  summary?(figures: number[]): number;
}

/** The queries that reach over 1,000 documents, on plain loopback. */
function wide(results: IResult[], isSuite: (name: string) => boolean = () => true): IResult[] {
  return results.filter(({ suite, documents, latency }) => documents > 1000 && !latency && isSuite(suite));
}

const ratios = (results: IResult[]): number[] => results.map(result => result.ratio);

const TARGETS: ITarget[] = [
  {
    measure: 'BSBM over 1,000 documents, geometric mean',
    most: 1.1,
    figures: results => ratios(wide(results, name => name === 'bsbm')),
    summary: geometricMean,
  },
  {
    measure: 'BSBM over 1,000 documents, worst',
    most: 2.5,
    figures: results => ratios(wide(results, name => name === 'bsbm')),
  },
  {
    measure: 'All over 1,000 documents, geometric mean',
    most: 1.8,
    figures: results => ratios(wide(results, name => name !== 'bsbm-x10')),
    summary: geometricMean,
  },
  {
    measure: 'Ten times the size, geometric mean',
    most: 1.1,
    figures: results => ratios(wide(results, name => name === 'bsbm-x10')),
    summary: geometricMean,
  },
  {
    measure: 'With latency, start-up aside, worst',
    most: 1.1,
    figures: results => results.filter(result => result.latency).map(result => result.walkRatio),
  },
  {
    measure: 'One document',
    most: 2,
    figures: results => ratios(results.filter(result => result.workload === 'one-document')),
  },
  {
    measure: 'A million triples',
    most: 1,
    figures: results => ratios(results.filter(result => result.workload === 'million-triples')),
  },
  {
    measure: 'The same, MiB',
    most: 200,
    figures: results => results.filter(result => result.workload === 'million-triples').map(result => result.peakMiB),
  },
  {
    measure: "Share of the peer's time, worst",
    most: 0.2,
    figures: results =>
      results.flatMap(({ documents, totalMs, peer }) =>
        documents > 1000 && typeof peer === 'number' ? [totalMs / peer] : [],
      ),
  },
  {
    measure: 'Peak memory, worst',
    most: 2,
    figures: results => results.map(result => result.peakMiB / result.floorMiB),
  },
  {
    measure: 'Time for ten times the documents, worst',
    most: 11,
    // The larger Web does not give every query exactly ten times the documents, so the time is scaled to that.
    figures: results =>
      wide(results, name => name === 'bsbm-x10').flatMap(large =>
        results
          .filter(
            ({ suite, workload, documents }) =>
              suite === 'bsbm' && workload === large.workload && large.documents > 5 * documents,
          )
          .map(small => (10 * large.totalMs * small.documents) / (small.totalMs * large.documents)),
      ),
  },
  {
    measure: 'Pod queries, worst',
    most: 2,
    figures: results => ratios(results.filter(result => result.suite === 'pods')),
  },
];

/** Prints the targets that these results bear on, and returns whether all of those hold. */
export function printTargets(results: IResult[]): boolean {
  const print = printTable('Against the floor, unless said otherwise', 'Queries', 'Figure', 'At most', 'Target');
  let allHold = true;
  for (const { measure, most, figures, summary = (all: number[]) => Math.max(...all) } of TARGETS) {
    const measured = figures(results);
    if (measured.length > 0) {
      const figure = summary(measured);
      allHold &&= figure <= most;
      print(measure, measured.length, figure.toFixed(2), most, figure <= most ? 'holds' : 'MISSED');
    }
  }
  return allHold;
}
