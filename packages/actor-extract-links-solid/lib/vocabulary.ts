export const FOAF = 'http://xmlns.com/foaf/0.1/';
export const PIM = 'http://www.w3.org/ns/pim/space#';
export const SOLID = 'http://www.w3.org/ns/solid/terms#';
