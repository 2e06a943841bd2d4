export { finalLink, LinkGraph } from './ranking/LinkGraph';
