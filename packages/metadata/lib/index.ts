export * from './entries';
export * from './identity';
export * from './MetadataCache';
export * from './store';
export * from './summarize';
export * from './void';
