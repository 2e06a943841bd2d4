// For Mapless's own packages. Any release may change it.
export { Services } from './Services';
