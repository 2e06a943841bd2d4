export * from './environment';
export * from './logIn';
export * from './scopedFetch';
