import type { IFailure, IReport } from '@mapless/model';
import type { IWalk } from './missedMatches/steps';

/** What an update has done beside its walks. */
interface IOwnWork {
  requests: number;
  failures: readonly IFailure[];
  hasFailed: boolean;
}

/** One report for all the walks of an update. */
export function reportOf(walks: readonly IWalk[], own: IOwnWork): Omit<IReport, 'totalMs'> {
  const reports = walks.map(({ report }) => report);
  const sum = (key: 'documents' | 'requests' | 'triples' | 'rows'): number =>
    reports.reduce((total, report) => total + report[key], 0);
  const ended = own.hasFailed ? 'failed' : (reports.find(({ complete }) => !complete)?.ended ?? 'exhausted');
  const why = reports.flatMap(report => report.why ?? []);
  const openPatterns = [...new Set(reports.flatMap(report => report.openPatterns ?? []))];
  return {
    ended,
    complete: ended === 'exhausted',
    documents: sum('documents'),
    requests: sum('requests') + own.requests,
    triples: sum('triples'),
    rows: sum('rows'),
    firstRowMs: reports[0]?.firstRowMs ?? null,
    failures: [...reports.flatMap(report => report.failures), ...own.failures],
    ...(why.length > 0 && { why }),
    ...(reports.some(report => report.openPatterns) && { openPatterns }),
    ...(reports.some(report => report.cappedSeeds) && { cappedSeeds: true }),
  };
}
