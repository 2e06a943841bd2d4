import { answerByDefinition, bagOf } from '../reference';
import type { IExpected } from './measure';
import type { IWorkload } from './suites';

/** The documents and rows that every run of a workload is checked against. */
export async function expectedOf(workload: IWorkload, proxy: string, folder: string): Promise<IExpected> {
  const { query, sources, follow, answer } = workload;
  const { documents, rows } =
    answer?.(folder) ?? (await answerByDefinition(query, { fetch: withInlineContexts(proxy), proxy, sources, follow }));
  return { documents, rows: bagOf(rows) };
}

/** Oxigraph loads no remote JSON-LD context, so it gets documents that hold theirs. */
function withInlineContexts(proxy: string): (url: string, init: RequestInit) => Promise<Response> {
  const contexts: Record<string, Promise<object>> = {};
  return async (url, init) => {
    const response = await fetch(url, init);
    if (!response.headers.get('content-type')?.includes('ld+json')) {
      return response;
    }
    const document = await response.json();
    const context = await (contexts[document['@context']] ??= fetch(proxy + document['@context']).then(got =>
      got.json(),
    ));
    return new Response(JSON.stringify({ ...document, ...context }), {
      headers: { 'content-type': 'application/ld+json' },
    });
  };
}
