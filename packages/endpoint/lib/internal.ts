// For Mapless's own packages. Any release may change it.
export { ENDPOINT_DEFAULTS } from './options';
export type { ISettings, JsonTerm, WalkEvent } from './wire';
