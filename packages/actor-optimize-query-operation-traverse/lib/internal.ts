// For Mapless's own packages. Any release may change it.
export type { Buses } from './Buses';
export { busesOf } from './busesOf';
