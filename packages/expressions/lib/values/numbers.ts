import { formatExact, fromDouble, toDouble } from './exact';
import type { Floating, Numeric } from './Value';

/** The type in which two numbers meet (XPath 3.1, appendix B.1). */
export function commonKind({ kind: left }: Numeric, { kind: right }: Numeric): Numeric['kind'] {
  if (left === right) {
    return left;
  }
  return left === 'double' || right === 'double'
    ? 'double'
    : left === 'float' || right === 'float'
      ? 'float'
      : 'decimal';
}

export function promoted({ data }: Numeric, kind: Floating['kind']): number {
  return kind === 'float' ? Math.fround(toDouble(data)) : toDouble(data);
}

/** The number with the fewest digits that reads as this value: 0.1 for a float of 0.10000000149. */
export function fewestDigits({ kind, data }: Floating): number {
  for (let digits = 1; kind === 'float' && data !== 0 && digits <= 9; digits++) {
    const candidate = Number(data.toPrecision(digits));
    if (Math.fround(candidate) === data) {
      return candidate;
    }
  }
  return data;
}

/** The canonical form of XML Schema, such as `1.5E3`. */
export function formatFloating(value: Floating): string {
  const { data } = value;
  if (!Number.isFinite(data)) {
    return Number.isNaN(data) ? 'NaN' : data > 0 ? 'INF' : '-INF';
  }
  const [mantissa, exponent] = fewestDigits(value).toExponential().split('e');
  return `${Object.is(data, -0) ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** As a cast to a string writes it: without an exponent from a millionth up to a million. */
export function floatingToString(value: Floating): string {
  const number = fewestDigits(value);
  if (number === 0) {
    return Object.is(number, -0) ? '-0' : '0';
  }
  return Math.abs(number) >= 1e-6 && Math.abs(number) < 1e6 ? formatExact(fromDouble(number)) : formatFloating(value);
}
