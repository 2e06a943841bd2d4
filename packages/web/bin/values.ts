import { InvalidArgumentError } from 'commander';

/** A parser for an option's whole number. */
export function integer(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  return text => {
    if (!/^\d+$/u.test(text) || Number(text) < min || Number(text) > max) {
      throw new InvalidArgumentError(`Give a whole number ${range}.`);
    }
    return Number(text);
  };
}

export function probability(text: string): number {
  if (!/^\d*\.?\d+$/u.test(text) || Number(text) > 1) {
    throw new InvalidArgumentError('Give a probability from 0 to 1, such as 0.62.');
  }
  return Number(text);
}

export function httpUrl(text: string): string {
  if (!/^https?:\/\//iu.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('Give an absolute HTTP URL, such as http://example.org/.');
  }
  return text;
}
