/** No cell or label has room for more. */
const MAX_LENGTH = 200;

/** Fits IRIs into little room, so that the part in which they differ stays. */
export class Shortener {
  /** The segments that all of the IRIs start with, and end with. Each stops at a slash. */
  private readonly head: string = '';
  private readonly tail: string = '';
  /** The last segment alone tells each IRI from the others. */
  private readonly differAtEnd: boolean;

  public constructor(iris: readonly string[]) {
    const [first, ...others] = [...new Set(iris)].map(iri => iri.split('/'));
    this.differAtEnd = new Set([first, ...others].map(segments => segments?.at(-1))).size > others.length;
    if (others.length > 0) {
      const start = first.findIndex((segment, at) =>
        others.some(other => other[at] !== segment || other.length === at + 1),
      );
      const end = first.findLastIndex((segment, at) => others.some(other => other.at(at - first.length) !== segment));
      this.head = first.slice(0, start).join('/');
      this.tail = end < 0 ? '' : first.slice(end + 1).join('/');
    }
  }

  /** Drops the shared head, then the shared tail, and then segments and letters from the start, until the text fits. */
  public fitted(iri: string, fits: (text: string) => boolean): string {
    const { head, tail } = this;
    let text = iri;
    if (!fits(text) && head && text.startsWith(`${head}/`)) {
      text = `…${text.slice(head.length)}`;
    }
    if (!fits(text) && tail && text.endsWith(`/${tail}`)) {
      text = `${text.slice(0, -tail.length)}…`;
    }
    if (!fits(text) && this.differAtEnd && /.\/[^/]+$/u.test(text)) {
      text = `…${text.slice(text.lastIndexOf('/'))}`;
    }
    const whole = text;
    for (let length = Math.min(whole.length - 2, MAX_LENGTH); length > 0 && !fits(text); length--) {
      text = `…${whole.slice(-length)}`;
    }
    return text;
  }
}
