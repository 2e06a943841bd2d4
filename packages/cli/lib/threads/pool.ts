// Piscina starts its threads from its own files, so the bundle leaves this one out.
export { Piscina } from 'piscina';
