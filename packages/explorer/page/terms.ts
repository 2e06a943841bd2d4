import type { JsonTerm } from '@mapless/endpoint/internal';
import { clipped, element } from './dom';
import type { Run } from './Run';

export function textOf(term: JsonTerm | null): string {
  if (term?.type === 'triple') {
    return `<<( ${Object.values(term.value).map(textOf).join(' ')} )>>`;
  }
  return term?.type === 'bnode' ? `_:${term.value}` : (term?.value ?? '');
}

/** A URL in the folder of the query's `BASE` is relative to it. Another on its site, or the first seed's, goes by its path. */
export function shortUrl(url: string, { prefixes: { base }, links }: Run): string {
  const [, site, folder] = /^(https?:\/\/[^/]+)(\/(?:[^?#]*\/)?)/u.exec(base ?? links[0]?.url ?? '') ?? [];
  if (!site || !url.startsWith(`${site}/`)) {
    return url;
  }
  const path = url.slice(site.length);
  const relative = base && folder !== '/' && path.startsWith(folder) && path.slice(folder.length);
  // With a colon in its first segment, it would read as a prefixed name.
  return relative && /^[^/:?#]+(?:[/?#]|$)/u.test(relative) ? relative : path;
}

/** A term as the table shows it: an IRI by its prefixed name, or else by `shortUrl`. */
export function shortText(term: JsonTerm | null, run: Run): string {
  if (term?.type === 'triple') {
    const parts = Object.values(term.value).map(part => shortText(part, run));
    return `<<( ${parts.join(' ')} )>>`;
  }
  return term?.type === 'uri' ? (run.prefixes.nameOf(term.value) ?? shortUrl(term.value, run)) : textOf(term);
}

/** An IRI is never made a link: it comes from a stranger, and may be a script. */
export function termView(term: JsonTerm | null, length: number, text = textOf(term)): HTMLElement {
  const view = element('bdi', { class: term?.type ?? 'unbound' }, clipped(text, length));
  if (text !== textOf(term)) {
    view.title = clipped(textOf(term), 500);
  }
  if (term?.type === 'literal' && term['xml:lang']) {
    view.append(element('small', {}, ` @${term['xml:lang']}`));
  }
  return view;
}
