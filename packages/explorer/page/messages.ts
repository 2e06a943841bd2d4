import type { IFinding, INotice } from '@mapless/model';
import { byId, element } from './dom';
import type { Run } from './Run';
import { reworded, wordingOf } from './wording';

/** Advice on the cost of a walk. It is of no use once the run has failed. */
const HINTS = new Set(['focus-would-spare', 'links-fed']);

const isHint = ({ facts }: INotice): boolean => HINTS.has(facts?.kind ?? '');
const isWarning = ({ facts }: INotice): boolean => facts !== undefined && !HINTS.has(facts.kind);

/** Shows what the engine has to say about a run. The cause of a failure or of an empty answer comes first. */
export function showMessages({ error, notices, report, state }: Run): void {
  const findings: IFinding[] = report?.why ?? [];
  const causes = findings.filter(finding => !isHint(finding));
  // The report has the later figures about what fed the walk.
  const hints = new Map([...notices, ...findings].filter(isHint).map(hint => [hint.facts!.kind, hint]));
  const ordered = [
    ...causes,
    ...notices.filter(isWarning),
    ...notices.filter(({ facts }) => !facts),
    ...(state === 'failed' ? [] : hints.values()),
  ];
  const canLogIn = !byId('login').hidden;
  const texts = [...(error ? [reworded(error)] : []), ...ordered.map(notice => wordingOf(notice, canLogIn))];
  const box = byId('message');
  box.hidden = texts.length === 0;
  // Unchanged text is left alone, or a screen reader would say it again.
  if (box.textContent !== texts.join('')) {
    box.dataset.first = error ? 'error' : causes.length > 0 ? 'cause' : '';
    box.replaceChildren(...texts.map(paragraphOf));
    box.scrollTop = 0;
  }
}

/** A variable is kept on one line. So is an excerpt of the query, which has a mark below it. */
function paragraphOf(text: string): HTMLElement {
  const parts = text.split(/(^ {2}.*\n *\^$|(?<![^\s({])\?[\p{L}\d_]+)/mu);
  return element(
    'p',
    {},
    ...parts.map((part, at) => (at % 2 === 0 ? part : element(part.startsWith('?') ? 'var' : 'code', {}, part))),
  );
}
