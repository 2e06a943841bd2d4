export { cellsOf, entriesOf } from './cells';
export type { ITerminal } from './terminal';
export { TERMINAL_KEY } from './terminal';
export type { ILayout } from './textOfRows';
export { textOfRows } from './textOfRows';
export { xmlText } from './xmlText';
