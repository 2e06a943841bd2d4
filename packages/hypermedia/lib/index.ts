export * from './containers';
export * from './headers';
export * from './Statements';
