// For Mapless's own packages. Any release may change it.
export { openLmdb, prepareLmdb } from './openLmdb';
