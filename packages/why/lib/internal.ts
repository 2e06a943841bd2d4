// For Mapless's own packages. Any release may change it.
export { Blame } from './Blame';
export { Observations } from './Observations';
export { Sampler } from './Sampler';
