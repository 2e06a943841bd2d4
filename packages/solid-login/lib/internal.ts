// For Mapless's own packages. Any release may change it.
export { scopedFetch } from './scopedFetch';
export { loginOf } from './sessions';
