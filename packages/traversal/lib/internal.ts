// For Mapless's own packages. Any release may change it.
export type { IExplanation } from './run/explanation';
export { formatExplanation } from './run/explanation';
export { Run } from './run/Run';
export type { IRunSetup, Strategies } from './run/setup';
