// For Mapless's own packages. Any release may change it.
// A page loads this first, so whatever needs the SPARQL parser has a path of its own.
export type { Buses } from './Buses';
export { busesOf } from './busesOf';
