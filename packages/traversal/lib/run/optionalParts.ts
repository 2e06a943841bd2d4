// The parts of a run that only some options need. A browser loads them when a query has such an option.
export { IteratorWalk } from '../kinds/IteratorWalk';
export { CacheSeeds } from '../listeners/CacheSeeds';
export { CacheUse } from '../listeners/CacheUse';
export { Reasoning } from '../listeners/Reasoning';
