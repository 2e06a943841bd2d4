import { mediaTypeOf } from '@mapless/look-up/internal';
import type { IExchange, IRecordedRequest, IResolution } from './exchanges';

/** Exchanges in memory, by their request. */
export class Recording {
  /** By host name. */
  public readonly resolutions = new Map<string, IResolution['outcome']>();
  /** By what was asked for, and then by how it was asked. */
  private readonly outcomes = new Map<string, Map<string, IExchange['outcome']>>();

  /** The last outcome of a request counts, unless that is a passing fault and an earlier try has succeeded. */
  public add({ request, outcome }: IExchange): void {
    const subject = subjectOf(request);
    const ways = this.outcomes.get(subject) ?? new Map<string, IExchange['outcome']>();
    this.outcomes.set(subject, ways);
    const earlier = ways.get(wayOf(request));
    const isFault = 'failure' in outcome || outcome.status === 429 || outcome.status >= 500;
    if (!(isFault && earlier && hasSucceeded(earlier))) {
      ways.set(wayOf(request), outcome);
    }
  }

  /** What this very request was answered with. */
  public exact(request: IRecordedRequest): IExchange['outcome'] | undefined {
    return this.outcomes.get(subjectOf(request))?.get(wayOf(request));
  }

  /** Falls back on a request for the same thing that was put in another way, such as wget's with its own `Accept`. */
  public nearest(request: IRecordedRequest): IExchange['outcome'] | undefined {
    const all = [...(this.outcomes.get(subjectOf(request))?.values() ?? [])];
    const accepted = request.accept?.split(/[,;]/u) ?? [];
    const succeeded = all.filter(hasSucceeded);
    return (
      this.exact(request) ??
      succeeded.find(outcome => 'headers' in outcome && accepted.includes(mediaTypeOf(outcome))) ??
      succeeded[0] ??
      all[0]
    );
  }
}

function hasSucceeded(outcome: IExchange['outcome']): boolean {
  return 'status' in outcome && outcome.status < 400 && !(outcome.status < 300 && outcome.isTruncated);
}

/** The URL and the body. The three ways in which the SPARQL protocol sends one query all give the URL of its GET. */
function subjectOf({ url, contentType, body }: IRecordedRequest): string {
  if (body === undefined) {
    return new URL(url).href;
  }
  const form = contentType === 'application/sparql-query' ? `query=${encodeURIComponent(body)}` : body;
  const asGet = `${url}${url.includes('?') ? '&' : '?'}${form}`;
  return form.startsWith('query=') ? new URL(asGet).href : `${url} ${body}`;
}

function wayOf({ accept, contentType, body }: IRecordedRequest): string {
  return JSON.stringify([accept, contentType, body !== undefined]);
}
