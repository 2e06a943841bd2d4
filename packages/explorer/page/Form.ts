import { isolateHistory } from '@codemirror/commands';
import { Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { ISettings } from '@mapless/endpoint/internal/portable';
import type { IBackend } from './Backend';
import { byId, element } from './dom';
import { createEditor } from './editor';
import { runFailed } from './errorMarks';
import { ExamplePicker } from './ExamplePicker';
import { GENERAL_EXAMPLES, WEB_EXAMPLES } from './examples';
import { helpFor } from './help';
import type { SeenTerms } from './SeenTerms';

const PICKERS = ['priority', 'join', 'plan'] as const;
const BOUNDS = ['maxDocuments', 'maxDepth', 'timeout'] as const;

/** The query and its options, to and from the parameters that the server takes and a shared link holds. */
export class Form {
  private readonly form = byId<HTMLFormElement>('form');
  private readonly editor: EditorView;
  private readonly settings: ISettings;
  private readonly firstQuery: string;
  private isWriting = false;
  private hasText = false;

  /** @param onEdit Called after each change by the user. */
  public constructor({ settings, defaultSeeds, canKeepLive }: IBackend, terms: SeenTerms, onEdit: () => void) {
    this.settings = settings;
    const { strategies, bounds, seeds } = settings;
    const examples = [...settings.examples, ...(seeds.length === 0 ? WEB_EXAMPLES : []), ...GENERAL_EXAMPLES];
    this.firstQuery = examples[0].query;
    const picker = new ExamplePicker(byId('examples'), examples, query => this.setQuery(query));
    this.editor = createEditor(byId('editor'), {
      terms,
      baseIRI: settings.baseIRI ?? location.href,
      onChange: () => {
        picker.show(this.editor.state.doc.toString());
        if (!this.isWriting) {
          onEdit();
        }
      },
    });
    byId('options').addEventListener('input', () => {
      this.explainPickers();
      onEdit();
    });

    for (const value of strategies.follow.available) {
      const help = helpFor('follow', value);
      const box = element('input', { type: 'checkbox', name: 'follow', value, 'aria-description': help });
      const label = element('label', {}, box, value);
      for (const type of ['pointerenter', 'focusin', 'input']) {
        label.addEventListener(type, () => explain('follow', value));
      }
      byId('follow').append(label);
    }
    explain('follow', strategies.follow.chosen[0] ?? 'none');
    // Each join has its own default planner.
    this.field('plan').append(new Option('default', ''));
    for (const name of PICKERS) {
      this.field(name).append(
        ...strategies[name].available.map(value => element('option', { title: helpFor(name, value) }, value)),
      );
    }
    for (const name of BOUNDS) {
      Object.assign(this.field(name), { placeholder: bounds[name] ?? 'none', max: bounds[name] ?? '' });
    }
    byId('live').hidden = !canKeepLive;
    if (defaultSeeds) {
      this.field('seed').placeholder = `One URL a line. Empty: ${defaultSeeds}`;
    }
  }

  public read(): URLSearchParams {
    const data = new FormData(this.form);
    const parameters = new URLSearchParams({ query: this.editor.state.doc.toString() });
    const seeds = this.field('seed').value.split(/\s+/u).filter(Boolean);
    // The server's own seeds are not sent back, since it may have local ones too.
    for (const seed of seeds.join() === this.settings.seeds.join() ? [] : seeds) {
      parameters.append('seed', seed);
    }
    parameters.set('follow', data.getAll('follow').join(',') || 'none');
    if (data.has('focus') || this.settings.focus) {
      parameters.set('focus', String(data.has('focus')));
    }
    for (const name of [...PICKERS, ...BOUNDS].filter(key => data.get(key))) {
      parameters.set(name, String(data.get(name)));
    }
    if (data.has('live')) {
      parameters.set('live', 'true');
      void (data.get('poll') && parameters.set('poll', String(data.get('poll'))));
    }
    return parameters;
  }

  /** As `read`, without what is at its default, since a login or a restart of the server can change that. */
  public readChanges(): URLSearchParams {
    const { strategies, focus } = this.settings;
    const parameters = this.read();
    for (const name of ['follow', 'priority', 'join'] as const) {
      if (parameters.get(name)?.split(',').sort().join() === strategies[name].chosen.toSorted().join()) {
        parameters.delete(name);
      }
    }
    if (parameters.get('focus') === String(focus)) {
      parameters.delete('focus');
    }
    return parameters;
  }

  /** What the parameters leave out takes its default. */
  public write(parameters: URLSearchParams): void {
    const { strategies, seeds } = this.settings;
    this.isWriting = true;
    this.setQuery(parameters.get('query') ?? this.firstQuery);
    this.isWriting = false;
    this.field('seed').value = (parameters.has('seed') ? parameters.getAll('seed') : seeds).join('\n');
    this.field('focus').checked = (parameters.get('focus') ?? String(this.settings.focus)) === 'true';
    const rules = parameters.get('follow')?.split(',') ?? strategies.follow.chosen;
    byId('follow')
      .querySelectorAll('input')
      .forEach(box => (box.checked = rules.includes(box.value)));
    for (const name of PICKERS) {
      const { available, chosen } = strategies[name];
      const fallback = name === 'plan' ? '' : chosen[0];
      this.field(name).value = available.find(value => value === parameters.get(name)) ?? fallback;
    }
    [...BOUNDS, 'poll'].forEach(name => (this.field(name).value = parameters.get(name) ?? ''));
    this.field('live').checked = parameters.has('live') && !byId('live').hidden;
    this.explainPickers();
  }

  /** Marks the error of a run, unless the query has been edited since. */
  public markError(query: string, error: string): void {
    if (query === this.editor.state.doc.toString()) {
      this.editor.dispatch({ effects: runFailed.of(error) });
    }
  }

  private explainPickers(): void {
    PICKERS.forEach(name => explain(name, this.field(name).value || 'default'));
  }

  /** This is one step to undo. The text that the page starts with cannot be undone. */
  private setQuery(insert: string): void {
    this.editor.dispatch({
      changes: { from: 0, to: this.editor.state.doc.length, insert },
      annotations: [isolateHistory.of('full'), Transaction.addToHistory.of(this.hasText)],
    });
    this.hasText = true;
  }

  private field(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }
}

function explain(option: keyof ISettings['strategies'], name: string): void {
  byId(`help-${option}`).replaceChildren(element('b', {}, name), ` ${helpFor(option, name)}`);
}
