// For Mapless's own packages. Any release may change it.
export type { IAccumulator } from './aggregates/accumulators';
export { accumulatorFor } from './aggregates/accumulators';
export { compareBeyondDoubt, compareStrings, compareValues, equalValues } from './comparison';
export type { ICompileScope } from './compile';
export { compile, compileAsync } from './compile';
export { FUNCTIONS } from './functions/all';
export { BlankNodes } from './functions/BlankNodes';
export type { Compiled, IShared } from './functions/definitions';
export { prepareFunction } from './libraries';
export { orderValues } from './order';
export {
  flatCall,
  formatExpression,
  isCostly,
  isPure,
  isSynchronous,
  neededBy,
  sizeOf,
  substituted,
  treeOf,
  variablesIn,
} from './trees';
export { ValueIndex } from './ValueIndex';
export { termOf, valueOf } from './values/terms';
export type { Result, Value } from './values/Value';
export { isTrue } from './values/Value';
