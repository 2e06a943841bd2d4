export * from './LookUps';
export * from './parsing';
export * from './responses';
