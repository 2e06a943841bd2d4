export type { IJoiner, IJoinTask, ILookUps } from './join/joiner';
export type { IJoinInput, ISettled } from './join/Operand';
export type { ICondition } from './join/Prober';
export type { IHashJoinOptions } from './join/symmetricHashJoin';
export { symmetricHashJoin } from './join/symmetricHashJoin';
export type { ISolution, OnPartial, Provenance, Rest, Solutions, Until, Wait } from './solutions';
export { combine, UNBOUND, WAIT } from './solutions';
export type { ITableView } from './storage/Table';
