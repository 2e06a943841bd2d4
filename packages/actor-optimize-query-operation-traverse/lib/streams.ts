// Loaded when it is needed. In a bundle, an `import()` of the CommonJS package itself would give only a default export.
export { Readable } from 'readable-stream';
