// For Mapless's own packages. Any release may change it.
export { Recorder } from './Recorder';
