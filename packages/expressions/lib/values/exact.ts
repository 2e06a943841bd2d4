// Integers and decimals of any size. Ordinary ones are JavaScript numbers, and never touch the library.
import BigNumber from 'bignumber.js';

const Big = BigNumber.clone({ DECIMAL_PLACES: 0, ROUNDING_MODE: BigNumber.ROUND_HALF_EVEN, RANGE: 1e9 });

/**
 * A safe integer, or a fraction of at most 15 digits, is the `number` that prints as it. All else is a `BigNumber`.
 * Each value thus has one form, and two numbers compare as their decimals do.
 */
export type Exact = number | BigNumber;

/** A double tells apart all decimals of up to 15 digits. */
const DIGITS = 15;
const LIMIT = 10 ** DIGITS;

/** How many places a quotient has beyond those of its dividend. XPath asks for 18 digits. */
const QUOTIENT_PLACES = 18;

function big(value: Exact): BigNumber {
  return typeof value === 'number' ? new Big(value) : value;
}

/** The library multiplies digit by digit, and cannot be interrupted. This is about half a second. */
const MAX_DIGIT_PAIRS = 1e10;

/** Throws, and so fails the query, rather than stall the process for hours. */
function affordable(left: BigNumber, right: BigNumber): void {
  if (left.precision(true) * right.precision(true) > MAX_DIGIT_PAIRS) {
    const sizes = `${left.precision(true)} and ${right.precision(true)}`;
    throw new RangeError(`The query multiplies or divides numbers of ${sizes} digits, which would take too long.`);
  }
}

function shortest(value: BigNumber): Exact {
  const fits = value.isInteger()
    ? value.abs().lte(Number.MAX_SAFE_INTEGER)
    : value.precision() <= DIGITS && value.e! > -300;
  return fits ? value.toNumber() || 0 : value;
}

/** @param text Digits with an optional sign and point. */
export function parseExact(text: string): Exact {
  return text.length <= DIGITS ? Number(text) || 0 : shortest(new Big(text));
}

/** The shortest decimal that reads as this finite double. */
export function fromDouble(value: number): Exact {
  return Number.isSafeInteger(value) ? value || 0 : shortest(new Big(value));
}

export function toDouble(value: Exact): number {
  return typeof value === 'number' ? value : value.toNumber();
}

/** Without an exponent, and without a point if it is whole. */
export function formatExact(value: Exact): string {
  return typeof value === 'number' && (value === 0 || Math.abs(value) >= 1e-6) ? String(value) : big(value).toFixed();
}

/** A double may stand for its shortest decimal here, and may be infinite. */
export function compare(left: Exact, right: Exact): number {
  if (typeof left === 'number' && typeof right === 'number') {
    return left < right ? -1 : left > right ? 1 : 0;
  }
  return big(left).comparedTo(right)!;
}

/** A small power of ten that makes a number whole, or `NaN`. Whole numbers add and multiply exactly. */
function scaleOf(value: number): number {
  for (let scale = 1; scale <= 1e9; scale *= 10) {
    if (Math.round(value * scale) / scale === value) {
      return scale;
    }
  }
  return NaN;
}

export function add(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number') {
    if (Number.isInteger(left) && Number.isInteger(right) && Number.isSafeInteger(left + right)) {
      return left + right;
    }
    const scale = Math.max(scaleOf(left), scaleOf(right));
    if ((Math.abs(left) + Math.abs(right)) * scale < LIMIT) {
      return (Math.round(left * scale) + Math.round(right * scale)) / scale;
    }
  }
  return shortest(big(left).plus(right));
}

export function negate(value: Exact): Exact {
  return typeof value === 'number' ? 0 - value : value.negated();
}

export function subtract(left: Exact, right: Exact): Exact {
  return add(left, negate(right));
}

export function abs(value: Exact): Exact {
  return typeof value === 'number' ? Math.abs(value) : value.abs();
}

export function multiply(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number') {
    const leftScale = scaleOf(left);
    const rightScale = scaleOf(right);
    const product = Math.round(left * leftScale) * Math.round(right * rightScale);
    if (Math.abs(product) < LIMIT) {
      return product / (leftScale * rightScale) || 0;
    }
  }
  const [one, other] = [big(left), big(right)];
  affordable(one, other);
  return shortest(one.times(other));
}

/** Nothing for a division by zero. A quotient that does not end is rounded to 18 digits or more. */
export function divide(left: Exact, right: Exact): Exact | undefined {
  if (right === 0) {
    return undefined;
  }
  if (typeof left === 'number' && typeof right === 'number') {
    const quotient = left / right;
    if (Math.abs(quotient) * scaleOf(quotient) < LIMIT && multiply(quotient, right) === left) {
      return quotient || 0;
    }
  }
  const [dividend, divisor] = [big(left), big(right)];
  const places = QUOTIENT_PLACES + dividend.decimalPlaces()! + Math.max(0, divisor.e! - Math.max(dividend.e!, 0));
  const shifted = dividend.shiftedBy(places);
  affordable(shifted, divisor);
  return shortest(shifted.div(divisor).shiftedBy(-places));
}

const ROUNDINGS = {
  floor: BigNumber.ROUND_FLOOR,
  ceil: BigNumber.ROUND_CEIL,
  trunc: BigNumber.ROUND_DOWN,
  round: BigNumber.ROUND_HALF_CEIL,
};

/** A whole number, as the function of this name in `Math` chooses it. */
export function toWhole(value: Exact, rounding: keyof typeof ROUNDINGS): Exact {
  return typeof value === 'number' ? Math[rounding](value) || 0 : shortest(value.integerValue(ROUNDINGS[rounding]));
}

/** How often a positive whole `unit` fits, rounded down, and the whole units that are left. */
export function split(whole: Exact, unit: number): [Exact, number] {
  if (typeof whole === 'number' && Math.abs(whole) < LIMIT) {
    const rest = ((whole % unit) + unit) % unit;
    return [(whole - rest) / unit, rest];
  }
  const rest = (big(whole).mod(unit).toNumber() + unit) % unit;
  return [shortest(big(whole).minus(rest).div(unit)), rest];
}
