// For Mapless's own packages. Any release may change it.
export type { IFillOutcome, IFillSetup } from './fill';
export { fill } from './fill';
export type { IFrontier, IHosts, ITask, IWork } from './frontier';
export { idOf } from './frontier';
export { LocalFrontier } from './LocalFrontier';
export { LocalHosts } from './LocalHosts';
