// For Mapless's own packages. Any release may change it.
export { after, Bounds } from './bounds/Bounds';
export { Scheduler } from './bounds/Scheduler';
export type { ICompiledQuery } from './compile/compileQuery';
export { compileQuery } from './compile/compileQuery';
export type { IEnvironment } from './compile/environment';
export { argumentsOf, call, operandsOf } from './plan/formulas';
export { isLocal } from './plan/isLocal';
export type { IRewriting } from './plan/optimize';
export { choicesOf } from './plan/rewrites/equalities';
export { documentsOf, STRETCH } from './solutions';
export { Chains } from './storage/Chains';
export { Dataset } from './storage/Dataset';
export { Dictionary } from './storage/Dictionary';
export { NO_ROW } from './storage/Index';
export { Marks } from './storage/Marks';
export { Table } from './storage/Table';
