// For Mapless's own packages. Any release may change it.
export type { IUpdateOptions } from './options';
export { updateOf } from './updateOf';
export { outdatedBy } from './write/outdated';
