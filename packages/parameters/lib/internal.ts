// For Mapless's own packages. Any release may change it.
export { Inputs } from './Inputs';
export { foldedName } from './names';
export type { IInputOptions } from './options';
export { termFromSparql, termOfArgument, termOfCell } from './sparqlTerms';
