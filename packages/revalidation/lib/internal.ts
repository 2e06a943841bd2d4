// For Mapless's own packages. Any release may change it.
export { wayToAsk } from './dates';
export { datesIn, isContainer, isUnchanged } from './Listings';
export { withRevalidation } from './withRevalidation';
