import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { WELL_KNOWN_PREFIXES } from '@mapless/model/internal/prefixes';
import { Prefixes } from './Prefixes';
import type { SeenTerms } from './SeenTerms';

const KEYWORDS = (
  'SELECT,DISTINCT,WHERE,CONSTRUCT,DESCRIBE,ASK,PREFIX,BASE,FROM,OPTIONAL,UNION,MINUS,FILTER,EXISTS,NOT EXISTS,BIND,' +
  'VALUES,GRAPH,SERVICE,GROUP BY,HAVING,ORDER BY,DESC,LIMIT,OFFSET,COUNT'
).split(',');
/** The start of an IRI, of a variable, or of a keyword or prefixed name. */
const WORD = /<[^\s<>"?$]*$|[?$][\p{L}\d_]*$|[\p{L}:][\p{L}\d_:-]*$/u;
/** A shorter word resembles too much, and may be whole, as `a` is. */
const MIN_LENGTH = 2;

/** What could stand at the cursor. The editor keeps those that resemble what is typed. */
export function completions(context: CompletionContext, terms: SeenTerms): CompletionResult | null {
  const { state, pos, explicit } = context;
  const before = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 300), pos);
  const word = WORD.exec(before)?.[0] ?? '';
  const isProse = /comment|string/u.test(syntaxTree(state).resolveInner(pos, -1).name);
  if (isProse || (!explicit && word.length < MIN_LENGTH)) {
    return null;
  }
  const from = pos - word.length;
  const query = state.doc.toString();
  if (/\bPREFIX\s+[\w-]*:?$/iu.test(before)) {
    return { from, options: declarations(terms) };
  }
  if (/^[?$]/u.test(word)) {
    const names = new Set(query.match(/[?$][\p{L}\d_]+/gu));
    const elsewhere = `${query.slice(0, from)} ${query.slice(pos)}`.match(/[?$][\p{L}\d_]+/gu);
    // A variable that the query has elsewhere is whole.
    const isWhole = elsewhere?.some(name => name === word);
    return isWhole ? null : { from, options: [...names].filter(name => name !== word).map(label => ({ label })) };
  }
  if (word.startsWith('<')) {
    const to = state.sliceDoc(pos, pos + 1) === '>' ? pos + 1 : pos;
    const options = termOptions(terms, iri => `<${iri}>`).map((option): Completion => ({
      ...option,
      apply: (view, { label }, start) =>
        view.dispatch({ changes: { from: start, to, insert: label }, selection: { anchor: start + label.length } }),
    }));
    return { from, options };
  }
  const prefixes = new Prefixes(query);
  const names = termOptions(terms, iri => prefixes.nameOf(iri) ?? `<${iri}>`);
  const options = word.includes(':')
    ? names.filter(({ label }) => label.startsWith(word.slice(0, word.indexOf(':') + 1)))
    : [...KEYWORDS.map(label => ({ label })), ...names];
  return { from, options };
}

/** A namespace is offered under the scheme that the documents use. Until they tell, schema.org is under both. */
function declarations({ byRole }: SeenTerms): Completion[] {
  const seen = [...byRole.values()].flatMap(iris => [...iris]);
  return [...WELL_KNOWN_PREFIXES].flatMap(([prefix, usual]) => {
    const both = ['http:', 'https:'].map(scheme => usual.replace(/^https?:/u, scheme));
    const used = both.filter(namespace => seen.some(iri => iri.startsWith(namespace)));
    const offered = used.length > 0 ? used : prefix === 'schema' ? both : [usual];
    const detail = used.length > 0 ? 'in the documents' : undefined;
    return offered.map(namespace => ({ label: `${prefix}: <${namespace}>`, detail }));
  });
}

function termOptions({ byRole }: SeenTerms, write: (iri: string) => string): Completion[] {
  const options = new Map<string, Completion>();
  for (const [role, iris] of byRole) {
    for (const iri of iris) {
      options.set(iri, options.get(iri) ?? { label: write(iri), detail: role, boost: role === 'resource' ? -1 : 0 });
    }
  }
  return [...options.values()];
}
