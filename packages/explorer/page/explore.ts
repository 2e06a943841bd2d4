import type { IBackend } from './Backend';
import { Comparison } from './Comparison';
import type { Choice } from './details';
import { detailsOf } from './details';
import { byId } from './dom';
import { download } from './download';
import { Form } from './Form';
import { Graph } from './Graph';
import { Rows } from './Rows';
import type { ILink } from './Run';
import { Run } from './Run';
import { load, save } from './saved';
import { SeenTerms } from './SeenTerms';
import { setText, showStatus } from './status';

/** How often the page shows the progress of a run. */
const REFRESH_MS = 80;

/** Brings the page to life. */
export function explore(backend: IBackend): void {
  const terms = new SeenTerms();
  const runOf = (parameters: URLSearchParams): Run => new Run(parameters, seen => terms.add(seen));
  const form = new Form(backend, terms, onEdit);
  const rows = new Rows(byId('rows'), choose);
  const graph = new Graph(byId('graph'), choose);
  const comparison = new Comparison();
  const details = byId('details');
  let run = runOf(new URLSearchParams());
  let choice: Choice;
  let lit: readonly ILink[] = [];
  let described = '';
  let { listed } = run;

  function show(): void {
    if (listed !== run.listed) {
      // A live query has a new answer. The chosen row stays chosen, wherever it is now.
      const id = typeof choice === 'number' ? listed[choice].id : undefined;
      const place = run.listed.findIndex(row => row.id === id);
      ({ listed } = run);
      return choose(typeof choice === 'object' ? choice : place < 0 ? undefined : place);
    }
    showStatus(run);
    rows.show(run, typeof choice === 'number' ? choice : undefined);
    graph.show(run, lit);
    comparison.show(run);
    // Built anew only when there is news, since that takes a button from under the pointer.
    const news = typeof choice === 'object' ? choice.state : (choice ?? run.failures.length);
    if (described !== `${run.state} ${news}`) {
      described = `${run.state} ${news}`;
      describe();
    }
  }

  function describe(): void {
    const hadFocus = details.contains(document.activeElement);
    details.replaceChildren(...detailsOf(run, choice, choose));
    if (hadFocus) {
      (details.querySelector('button') ?? byId<HTMLElement>('graph')).focus({ preventScroll: true });
    }
  }

  function choose(next: Choice): void {
    choice = next;
    lit = typeof next === 'number' ? listed[next].documents : next ? [next] : [];
    described = '';
    if (run.parameters.has('query')) {
      show();
    }
  }

  function onEdit(): void {
    save('draft', String(form.readChanges()));
    // The address no longer says what the form holds, and would win over the draft at a reload.
    if (location.hash) {
      history.replaceState(null, '', location.pathname + location.search);
    }
  }

  function expand(isExpanded: boolean): void {
    byId('expand').setAttribute('aria-pressed', String(isExpanded));
  }

  /** Puts the form into the address, after the `#`, which is sent to no server. */
  function remember(): URLSearchParams {
    const parameters = form.read();
    save('draft', String(form.readChanges()));
    history.replaceState(null, '', `#${parameters}`);
    return parameters;
  }

  async function start(): Promise<void> {
    // The run that this one replaces is listed as stopped.
    run.stop();
    comparison.show(run);
    // A logout could not take the address out of the browser's history.
    run = runOf(backend.isPrivate ? form.read() : remember());
    ({ listed } = run);
    choose(undefined);
    // In one column, this leaves Stop and the messages in view, with the rows below them.
    if (getComputedStyle(byId('expand')).display === 'none') {
      byId('results').scrollIntoView();
    }
    const timer = setInterval(show, REFRESH_MS);
    await run.start(backend);
    clearInterval(timer);
    if (run.state === 'failed') {
      expand(false);
      form.markError(run.parameters.get('query')!, run.error!);
    }
    show();
  }

  async function share(): Promise<void> {
    remember();
    try {
      await navigator.clipboard.writeText(location.href);
      setText('share', 'Copied');
    } catch {
      setText('share', 'Copy it from the address bar');
    }
    setTimeout(() => setText('share', 'Copy link'), 3000);
  }

  byId('form').addEventListener('submit', event => {
    event.preventDefault();
    void start();
  });
  byId('stop').addEventListener('click', () => {
    run.stop();
    byId('run').focus();
  });
  byId('share').addEventListener('click', share);
  byId('expand').addEventListener('click', () => expand(byId('expand').getAttribute('aria-pressed') !== 'true'));
  // A login leaves the page, and comes back without what followed the `#`.
  byId('login').addEventListener('submit', () => save('draft', String(form.readChanges())));
  byId('fit').addEventListener('click', () => graph.fit());
  byId('csv').addEventListener('click', () => download(run, 'csv'));
  byId('json').addEventListener('click', () => download(run, 'json'));
  addEventListener('keydown', event => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      byId<HTMLFormElement>('form').requestSubmit();
    } else if (event.key === 'Escape' && !event.defaultPrevented) {
      choose(undefined);
    }
  });
  // A link only fills in the form. If it ran the query, any site could start a walk from this server.
  const restore = (): void => form.write(new URLSearchParams(location.hash.slice(1) || load('draft')));
  addEventListener('hashchange', restore);
  restore();
  describe();
  byId<HTMLButtonElement>('run').disabled = false;
}
