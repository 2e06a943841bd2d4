// For Mapless's own packages. Any release may change it.
export type { IExplanation } from './run/explanation';
export { formatExplanation } from './run/explanation';
export type { IRevalidator } from './run/revalidation';
export { OutdatedError } from './run/revalidation';
export { Run } from './run/Run';
export type { IRevalidation, IRunContext, IRunSetup, Strategies } from './run/setup';
export { Link } from './walk/Link';
export { LinkQueue } from './walk/LinkQueue';
export { PutOffError } from './walk/Walk';
