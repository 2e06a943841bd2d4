export { followMembers } from './containers';
export type { ITypedLink } from './headers';
export { headerLinks } from './headers';
