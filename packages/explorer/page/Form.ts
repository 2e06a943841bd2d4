import type { ISettings } from '@mapless/endpoint/lib/internal';
import { byId, element } from './dom';
import { createEditor } from './editor';
import { GENERAL_EXAMPLES, WEB_EXAMPLES } from './examples';

const PICKERS = ['priority', 'join', 'plan'] as const;
const BOUNDS = ['maxDocuments', 'maxDepth', 'timeout'] as const;

/** The query and its options, to and from the parameters that the server takes and a shared link holds. */
export class Form {
  private readonly form = byId<HTMLFormElement>('form');
  private readonly editor = createEditor(byId('editor'));
  private readonly firstQuery: string;

  public constructor(private readonly settings: ISettings) {
    const { strategies, bounds, seeds } = settings;
    const examples = [...settings.examples, ...(seeds.length === 0 ? WEB_EXAMPLES : []), ...GENERAL_EXAMPLES];
    this.firstQuery = examples[0].query;
    const picker = byId<HTMLSelectElement>('examples');
    picker.append(...examples.map(({ title }) => new Option(title)), element('option', { hidden: '' }, 'Examples'));
    picker.addEventListener('change', () => this.setQuery(examples[picker.selectedIndex].query));
    this.editor.dom.addEventListener('input', () => (picker.selectedIndex = examples.length));

    for (const value of strategies.follow.available) {
      byId('follow').append(element('label', {}, element('input', { type: 'checkbox', name: 'follow', value }), value));
    }
    // Each join has its own default planner.
    this.field('plan').append(new Option('default', ''));
    for (const name of PICKERS) {
      this.field(name).append(...strategies[name].available.map(value => new Option(value)));
    }
    for (const name of BOUNDS) {
      Object.assign(this.field(name), { placeholder: bounds[name] ?? 'none', max: bounds[name] ?? '' });
    }
    if (seeds.length > 0) {
      this.field('seed').placeholder = "One URL per line. Empty: the server's seeds";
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
    return parameters;
  }

  /** What the parameters leave out takes the server's default. */
  public write(parameters: URLSearchParams): void {
    const { strategies, seeds } = this.settings;
    const picker = byId<HTMLSelectElement>('examples');
    picker.selectedIndex = parameters.has('query') ? picker.length - 1 : 0;
    this.setQuery(parameters.get('query') ?? this.firstQuery);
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
    BOUNDS.forEach(name => (this.field(name).value = parameters.get(name) ?? ''));
  }

  private setQuery(insert: string): void {
    this.editor.dispatch({ changes: { from: 0, to: this.editor.state.doc.length, insert } });
  }

  private field(name: string): HTMLInputElement {
    return this.form.elements.namedItem(name) as HTMLInputElement;
  }
}
