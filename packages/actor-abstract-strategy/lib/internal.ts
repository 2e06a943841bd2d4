// For Mapless's own packages. Any release may change it.
export { actorsOn, strategiesOn } from './actorsOn';
