import { counted, element } from './dom';
import type { ILink, Run } from './Run';
import { shortText, shortUrl, termView } from './terms';

const MAX_LISTED = 50;

/** A row by its index, a link, or nothing. */
export type Choice = number | ILink | undefined;

type Part = Node | string;

const heading = (text: string): Part => element('h3', {}, text);
const paragraph = (text: string): Part => element('p', {}, text);
const reason = (text: string): Part => element('p', { class: 'reason' }, text);

/** What the details say about the choice. */
export function detailsOf(run: Run, choice: Choice, onChoose: (link: ILink) => void): Part[] {
  const list = (links: readonly ILink[], look?: string): Part[] => [
    ...links.slice(0, MAX_LISTED).map(link => {
      const button = element('button', { type: 'button', class: look ?? link.state }, shortUrl(link.url, run));
      button.addEventListener('click', () => onChoose(link));
      return button;
    }),
    ...(links.length > MAX_LISTED ? [paragraph(`and ${(links.length - MAX_LISTED).toLocaleString('en')} more`)] : []),
  ];
  const section = (title: string, links: readonly ILink[], look?: string): Part[] =>
    links.length > 0 ? [heading(title), ...list(links, look)] : [];

  if (choice === undefined) {
    return [
      heading('Details'),
      paragraph(
        'Choose a row to see the documents it came from, or a document to see its triples and why it was followed.',
      ),
      ...section('Changed', run.live?.change?.documents ?? [], 'changed'),
      ...section(counted(run.failures.length, 'failure'), run.failures),
    ];
  }
  if (typeof choice === 'number') {
    const { values, documents, number, mark } = run.listed[choice];
    const pairs = run.head!.variables.flatMap((name, at) => {
      const term = values[at];
      const type = term?.type === 'literal' && term.datatype ? ` ${/[^#/]*$/u.exec(term.datatype.slice(-60))![0]}` : '';
      return [element('dt', {}, `?${name}`), element('dd', {}, termView(term, 5000), element('small', {}, type))];
    });
    const none = run.head!.form === 'quads' ? 'Only SELECT and ASK name their documents.' : 'It names no document.';
    return [
      heading(mark === 'went' ? 'A row that went' : `Row ${number.toLocaleString('en')}`),
      element('dl', {}, ...pairs),
      ...(documents.length > 0
        ? section(`From ${counted(documents.length, 'document')}`, documents)
        : [heading('From'), paragraph(none)]),
    ];
  }
  return [
    heading('Document'),
    element('b', {}, choice.url),
    ...(choice.reason === undefined ? [] : [heading('Why it failed'), reason(choice.reason)]),
    ...(choice.state === 'failed' ? [] : [paragraph(fateOf(choice, run))]),
    heading('Why it was followed'),
    paragraph(originOf(choice)),
    ...list(choice.from ? [choice.from] : []),
    ...triplesOf(choice, run),
    ...section(`First to lead to ${counted(choice.targets.length, 'link')}`, choice.targets),
  ];
}

function triplesOf({ sample }: ILink, run: Run): Part[] {
  if (!sample) {
    return [];
  }
  const { matches, matched } = sample;
  const items = matched.map(triple =>
    element('li', {}, ...triple.flatMap(term => [termView(term, 400, shortText(term, run)), ' ']), '.'),
  );
  const left = matches - matched.length;
  return [
    heading(`Gave ${counted(matches, 'matching triple')}`),
    element('ul', { id: 'triples' }, ...items),
    ...(left > 0 ? [paragraph(`${counted(left, 'triple')} ${left === 1 ? 'is' : 'are'} not shown.`)] : []),
  ];
}

function fateOf({ state, triples, rows }: ILink, run: Run): string {
  if (state === 'fetched') {
    return `${counted(triples, 'triple')}, used in ${counted(rows, 'row')}.`;
  }
  if (state === 'redirected') {
    return 'It redirects.';
  }
  if (run.live) {
    return 'It is no part of the current answer.';
  }
  return run.state === 'running'
    ? 'It waits for its look-up.'
    : 'It gave no document: the run ended first, or it redirects to a URL that was known or out of bounds.';
}

function originOf({ rule, from, depth }: ILink): string {
  if (!from) {
    return rule === 'seed' ? 'It is a seed.' : `It is a starting point from “${rule}”.`;
  }
  return rule === 'redirect'
    ? 'It is the target of a redirect from:'
    : `The rule “${rule}” found it, ${counted(depth, 'link')} from a seed, in:`;
}
