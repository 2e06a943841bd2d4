export { finalLink, LinkGraph } from '@mapless/model';
