import type { IReadTask } from '@mapless/model';

/** Bounds what a page repeats, since a short page could otherwise stand for more data than fits in memory. */
export class Budget {
  private readonly mostCopies: number;
  private readonly mostText: number;
  private copies = 0;
  private text = 0;

  public constructor({ text }: Pick<IReadTask, 'text'>) {
    this.mostCopies = 2 ** 16 + text.length;
    this.mostText = 2 ** 20 + 10 * text.length;
  }

  /** Counts the properties that an `itemref` or an `rdfa:copy` gives a further resource. */
  public countCopies(copies: number): void {
    if ((this.copies += copies) > this.mostCopies) {
      throw new Error(`Its itemref or rdfa:copy attributes repeat more than ${this.mostCopies} properties`);
    }
  }

  /** Counts a value and gives it back. The text of an element is also part of the value of each property around it. */
  public counted(value: string): string {
    if ((this.text += value.length) > this.mostText) {
      throw new Error('Its nested properties have more than ten times its text');
    }
    return value;
  }
}
