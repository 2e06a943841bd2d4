// For Mapless's own packages. Any release may change it.
export type { ILiveEngine } from './run/Answerer';
export { changesOf } from './watch/changesOf';
export type { IFeed } from './watch/LiveQuery';
export { LiveQuery } from './watch/LiveQuery';
