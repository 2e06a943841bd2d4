import { ARITHMETIC } from './arithmetic';
import { CASTS } from './casts';
import { DATES } from './dates';
import type { IFunction } from './definitions';
import { HASHES } from './hashes';
import { LOGIC } from './logic';
import { PATTERNS } from './patterns';
import { STRINGS } from './strings';
import { TERMS } from './terms';

/** By the names that calls have in an expression's tree. `NOW` is not among them, since it stands there as a constant. */
export const FUNCTIONS: ReadonlyMap<string, IFunction> = new Map(
  [LOGIC, ARITHMETIC, TERMS, STRINGS, PATTERNS, DATES, HASHES, CASTS].flatMap(group => Object.entries(group)),
);
