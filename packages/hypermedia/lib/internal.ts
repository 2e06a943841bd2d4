// For Mapless's own packages. Any release may change it.
export { exceptBinaryMembers, tellsOfMembers, tripleByTriple } from './containers';
export { keyOf, Statements } from './Statements';
