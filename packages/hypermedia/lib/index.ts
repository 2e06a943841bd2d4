export { followMembers, tellsOfMembers, tripleByTriple } from './containers';
export type { ITypedLink } from './headers';
export { headerLinks } from './headers';
export { Statements } from './Statements';
