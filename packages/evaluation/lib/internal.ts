// For Mapless's own packages. Any release may change it.
export type { ICompiledQuery } from './compile/compileQuery';
export { compileQuery } from './compile/compileQuery';
export type { IEnvironment } from './compile/environment';
export type { ICandidate } from './connections/Connections';
export { Connections } from './connections/Connections';
export { CONFIRMED, CONNECTED, sizeOf } from './connections/covers';
export type { IPlace } from './connections/places';
export type { IQueryShape, IShapeEdge } from './connections/queryShape';
export { queryShape } from './connections/queryShape';
export { Operand } from './join/Operand';
export { Prober } from './join/Prober';
export type { IRewriting } from './plan/optimize';
export { caughtUp } from './Runtime';
export { documentsOf } from './solutions';
export { Dataset } from './storage/Dataset';
export { Dictionary } from './storage/Dictionary';
export { Table } from './storage/Table';
