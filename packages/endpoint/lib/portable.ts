// What needs nothing of Node.js, for the explorer's worker. Any release may change it.
export type { IContext } from './options';
export { jsonOf } from './jsonOf';
export type { IOrder } from './Policy';
export { Policy } from './Policy';
export { Sampler } from './Sampler';
export type { IEventSink } from './tellEvents';
export { tellEvents } from './tellEvents';
export type { ICost, ISample, ISettings, JsonTerm, WalkEvent } from './wire';
