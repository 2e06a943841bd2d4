export * from '@mapless/query-sparql-solid';
