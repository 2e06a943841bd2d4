// For Mapless's own packages. Any release may change it.
export type { IBudgetLimits } from './Budget';
export { TooLargeError } from './Budget';
export type { IChartLine } from './flow/Chart';
export { chartOf } from './flow/chartOf';
export { Demands, questionOf } from './run/Demands';
export type { IFocusedWalk } from './run/Focus';
export { Focus } from './run/Focus';
