// For Mapless's own packages. Any release may change it.
export { cellsOf, entriesOf, remembering } from './cells';
export { textOfRows } from './textOfRows';
