import type { IExample } from '@mapless/endpoint';
import { load, save } from './saved';

/** The list of examples. Its first entry is the user's own query, so that a look at an example loses nothing. */
export class ExamplePicker {
  private readonly ownOption = new Option('Your query');
  private own = load('own query') ?? '';

  public constructor(
    private readonly picker: HTMLSelectElement,
    private readonly examples: readonly IExample[],
    onPick: (query: string) => void,
  ) {
    picker.append(this.ownOption, ...examples.map(({ title }) => new Option(title)));
    picker.addEventListener('change', () => {
      save('own query', this.own);
      onPick(examples[picker.selectedIndex - 1]?.query ?? this.own);
    });
  }

  /** Takes the text that the editor now holds. */
  public show(query: string): void {
    const at = this.examples.findIndex(example => example.query === query);
    this.own = at < 0 ? query : this.own;
    this.ownOption.hidden = this.ownOption.disabled = at >= 0 && this.own === '';
    this.picker.selectedIndex = at + 1;
  }
}
