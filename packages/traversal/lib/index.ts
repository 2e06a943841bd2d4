export * from './ranking/LinkGraph';
export type { IExplanation } from './run/explanation';
export { formatExplanation } from './run/explanation';
export * from './run/Run';
export type * from './run/setup';
export type { Seed } from './run/seeds';
