import type { IWeb, IWebRequest } from '@mapless/web';
import { type Quad, Store } from 'oxigraph';
import { Generator, Parser, type ServicePattern } from 'sparqljs';
import { quadsIn } from './datasets';
import type { Suite } from './Suite';

const RESULTS = 'application/sparql-results+json';

/** SPARQL endpoints over the given data, in front of another Web. */
export function withEndpoints(web: IWeb, suite: Suite, services: Map<string, string[]>): IWeb {
  return {
    lookUp(request) {
      const data = services.get(request.url.split('?')[0]);
      if (!data) {
        return web.lookUp(request);
      }
      const store = new Store([
        ...quadsIn(suite, data),
        ...[...services].flatMap(([endpoint, urls]) => quadsIn(suite, urls, endpoint)),
      ] as Quad[]);
      const query = withoutServices(queryOf(request), services);
      return { type: RESULTS, body: store.query(query, { results_format: RESULTS }) as string };
    },
  };
}

function queryOf({ url, method, headers, body }: IWebRequest): string {
  if (headers['content-type']?.startsWith('application/sparql-query')) {
    return body;
  }
  return new URLSearchParams(method === 'POST' ? body : new URL(url).search).get('query') ?? '';
}

/** Oxigraph for JavaScript makes no requests, so a nested SERVICE reads the other endpoint's data as a named graph. */
function withoutServices(query: string, services: Map<string, string[]>): string {
  const visit = (node: unknown): void => {
    if (typeof node !== 'object' || node === null) {
      return;
    }
    Object.values(node).forEach(visit);
    const service = node as ServicePattern;
    if (service.type === 'service' && services.has(service.name.value)) {
      Object.assign(node, { type: 'graph' });
    }
  };
  const parsed = new Parser().parse(query);
  visit(parsed);
  return new Generator().stringify(parsed);
}
