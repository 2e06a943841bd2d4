// `patternClass.browser.ts` takes this file's place in browsers.
import { Pattern } from './Pattern';

export const patternClass = (): typeof Pattern => Pattern;
