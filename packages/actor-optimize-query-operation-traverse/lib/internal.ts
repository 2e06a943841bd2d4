// For Mapless's own packages. Any release may change it.
export { variablesInScope } from './algebra/inScope';
export type { Buses } from './Buses';
export { busesOf } from './busesOf';
