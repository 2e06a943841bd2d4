// What needs the package demand. A browser loads it only for the option `focus`, and goes without the hint about that.
export { FocusedWalk } from './FocusedWalk';
export { FocusHint } from './FocusHint';
