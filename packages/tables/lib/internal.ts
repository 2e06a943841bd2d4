// For Mapless's own packages. Any release may change it.
export { readTable } from './readTable';
