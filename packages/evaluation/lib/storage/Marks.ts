import { withRoom } from './Index';

/** A set of small whole numbers, such as tags or term ids, as bits. */
export class Marks {
  private words: Int32Array = new Int32Array(0);

  public has(number: number): boolean {
    const word = number >> 5;
    return word < this.words.length && (this.words[word] & (1 << number)) !== 0;
  }

  /** Tells whether it is new. */
  public add(number: number): boolean {
    const isNew = !this.has(number);
    this.words = withRoom(this.words, (number >> 5) + 1);
    this.words[number >> 5] |= 1 << number;
    return isNew;
  }
}
