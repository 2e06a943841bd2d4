export type { IJoiner, IJoinTask, ILookUps } from './join/joiner';
export type { IJoinInput } from './join/Operand';
export type { IHashJoinOptions } from './join/symmetricHashJoin';
export { symmetricHashJoin } from './join/symmetricHashJoin';
export type { ISolution, OnPartial, Provenance, Rest, Solutions, Until, Wait } from './solutions';
export { combine, UNBOUND, WAIT } from './solutions';
export type { ITableView } from './storage/Table';
