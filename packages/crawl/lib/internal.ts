// For Mapless's own packages. Any release may change it.
export type { IFillOutcome, IFillSetup } from './fill';
export { fill } from './fill';
