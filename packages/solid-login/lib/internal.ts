// For Mapless's own packages. Any release may change it.
export { isSecure, originOf, secureOrigins } from './origins';
export { loginOf } from './sessions';
