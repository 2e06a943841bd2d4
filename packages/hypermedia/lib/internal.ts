// For Mapless's own packages. Any release may change it.
export { exceptBinaryMembers } from './containers';
export { keyOf, Statements } from './Statements';
