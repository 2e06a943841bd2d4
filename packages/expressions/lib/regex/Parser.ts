import type { Characters } from './characters';
import { ANY, CLASSES, complement, inAnyCase, listed, property, unite, without } from './characters';
import type { Node } from './syntax';
import { PatternError } from './syntax';

const CONTROLS: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', v: '\v' };
const ESCAPABLE = '\\|.?*+(){}-[]^$/';
const MAX_DEPTH = 200;

/**
 * Reads the regular expressions of XPath (Functions and Operators 3.1, section 5.6.1). It also reads these forms of
 * JavaScript's, to which XPath gives no other meaning: `\b`, `\B`, `\/`, `\f`, `\v`, `\x…`, `\u…`, further
 * properties, named groups, and look-around.
 */
export class Parser {
  public groups = 0;
  private readonly closed = new Set<number>();
  private readonly names = new Map<string, number>();
  private readonly source: string;
  private at = 0;
  private depth = 0;

  public constructor(
    source: string,
    private readonly flags: string,
  ) {
    if (!/^[smixq]*$/u.test(flags)) {
      throw new PatternError(`has the flags ${JSON.stringify(flags)}, but there are only s, m, i, x and q`);
    }
    this.source = flags.includes('x') && !flags.includes('q') ? withoutSpace(source) : source;
  }

  public parse(): Node {
    if (this.flags.includes('q')) {
      return { type: 'sequence', parts: [...this.source].map(character => this.literal(character.codePointAt(0)!)) };
    }
    const node = this.choice();
    return this.at < this.source.length ? this.fail('a ")" closes nothing') : node;
  }

  private choice(): Node {
    const parts = [this.sequence()];
    while (this.take(/\|/uy)) {
      parts.push(this.sequence());
    }
    return parts.length === 1 ? parts[0] : { type: 'choice', parts };
  }

  private sequence(): Node {
    const parts: Node[] = [];
    while (this.at < this.source.length && !'|)'.includes(this.source[this.at])) {
      parts.push(this.piece());
    }
    return parts.length === 1 ? parts[0] : { type: 'sequence', parts };
  }

  private piece(): Node {
    const body = this.atom();
    const quantifier = this.take(/(?:([?*+])|\{(\d+)(,(\d*))?\})(\?)?/uy);
    if (!quantifier) {
      return body;
    }
    const [, sign, from, comma, to, lazy] = quantifier;
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign === '?' ? 1 : sign || to === '' ? Infinity : comma ? Number(to) : least;
    return least > most
      ? this.fail('its counts are in the wrong order')
      : { type: 'repeat', body, least, most, lazy: Boolean(lazy) };
  }

  private atom(): Node {
    const character = this.next();
    const multiline = this.flags.includes('m');
    switch (character) {
      case '.':
        return { type: 'set', characters: this.flags.includes('s') ? ANY : complement(listed('\n\r')) };
      case '^':
        return { type: 'anchor', at: multiline ? 'lineStart' : 'start' };
      case '$':
        return { type: 'anchor', at: multiline ? 'lineEnd' : 'end' };
      case '[':
        return { type: 'set', characters: this.nested(() => this.characterClass()) };
      case '(':
        return this.nested(() => this.group());
      case '\\':
        return this.escapedAtom();
      default:
        return '?*+{}]'.includes(character)
          ? this.fail(`"${character}" needs a backslash, or something to repeat`)
          : this.literal(character.codePointAt(0)!);
    }
  }

  private group(): Node {
    const [, kind, name] = this.take(/\?(?:(:|<?[=!])|<(\w+)>)/uy) ?? [];
    const number = kind ? 0 : ++this.groups;
    const body = this.choice();
    if (!this.take(/\)/uy)) {
      this.fail('a "(" is not closed');
    }
    if (kind) {
      return kind === ':' ? body : { type: 'look', behind: kind.startsWith('<'), negated: kind.endsWith('!'), body };
    }
    this.closed.add(number);
    if (name) {
      this.names.set(name, number);
    }
    return { type: 'group', number, body };
  }

  private escapedAtom(): Node {
    const [, boundary, digit, name] = this.take(/([bB])|([1-9])|k<(\w+)>/uy) ?? [];
    if (boundary) {
      return { type: 'anchor', at: boundary === 'b' ? 'boundary' : 'noBoundary' };
    }
    if (digit || name) {
      let number = digit ? Number(digit) : (this.names.get(name) ?? 0);
      // A further digit belongs to the number only if there is such a group.
      while (digit && /\d/u.test(this.source[this.at] ?? '') && Number(number + this.source[this.at]) <= this.groups) {
        number = Number(number + this.next());
      }
      return this.closed.has(number)
        ? { type: 'reference', number, anyCase: this.flags.includes('i') }
        : this.fail('it refers to a group that has not ended');
    }
    const escaped = this.escape();
    return typeof escaped === 'number' ? this.literal(escaped) : { type: 'set', characters: escaped };
  }

  /** After a backslash: one character, or a class, which the flag `i` leaves as it is. */
  private escape(): number | Characters {
    const hex = this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{(0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}/uy);
    if (hex) {
      return Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    }
    const sign = this.next();
    if (CONTROLS[sign] ?? ESCAPABLE.includes(sign)) {
      return (CONTROLS[sign] ?? sign).codePointAt(0)!;
    }
    const lower = sign.toLowerCase();
    const name = lower === 'p' ? this.take(/\{([^}]*)\}/uy)?.[1] : undefined;
    const characters = name === undefined ? CLASSES[lower]?.() : property(name);
    if (!characters) {
      return this.fail(`there is no \\${sign}${name === undefined ? '' : `{${name}}`}`);
    }
    return sign === lower ? characters : complement(characters);
  }

  private characterClass(): Characters {
    const negated = this.take(/\^/uy);
    const parts: Characters[] = [];
    while (!this.take(/(?=\]|-\[)/uy)) {
      const first = this.member();
      const last = typeof first === 'number' && this.take(/-(?![[\]])/uy) ? this.member() : first;
      if (typeof first !== 'number') {
        parts.push(first);
      } else {
        parts.push(
          typeof last === 'number' && first <= last ? this.range(first, last) : this.fail('it has a wrong range'),
        );
      }
    }
    if (parts.length === 0) {
      this.fail('a class is empty');
    }
    const characters = negated ? complement(unite(...parts)) : unite(...parts);
    const removed = this.take(/-\[/uy) ? this.nested(() => this.characterClass()) : [];
    return this.take(/\]/uy) ? without(characters, removed) : this.fail('a "[" is not closed');
  }

  private member(): number | Characters {
    const character = this.next();
    return character === '\\' ? this.escape() : character.codePointAt(0)!;
  }

  private literal(code: number): Node {
    return { type: 'set', characters: this.range(code, code) };
  }

  private range(first: number, last: number): Characters {
    return this.flags.includes('i') ? inAnyCase(first, last) : [[first, last]];
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) {
      this.fail(`it is nested more than ${MAX_DEPTH} deep`);
    }
    const result = read();
    this.depth--;
    return result;
  }

  private next(): string {
    return this.take(/./suy)?.[0] ?? this.fail('it ends too early');
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.source);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private fail(reason: string): never {
    throw new PatternError(`is not valid: ${reason}`);
  }
}

/** For the flag `x`. White space inside a class stays. */
function withoutSpace(source: string): string {
  let kept = '';
  let depth = 0;
  let escaped = false;
  for (const character of source) {
    if (depth > 0 || !' \t\n\r'.includes(character)) {
      kept += character;
      depth += escaped ? 0 : Number(character === '[') - Number(character === ']');
      escaped = !escaped && character === '\\';
    }
  }
  return kept;
}
