export const HYDRA = 'http://www.w3.org/ns/hydra/core#';
export const TREE = 'https://w3id.org/tree#';
