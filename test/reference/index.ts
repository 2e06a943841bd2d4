export { answerByDefinition, type IReference, type IReferenceOptions } from './answerByDefinition';
export { type Answer, evaluate, storeOf } from './evaluate';
export type { LinkRule } from './links';
export { type IDocument, parseDocument } from './parseDocument';
export { bagOf, type Row, rowOfBindings, rowOfTriple, rowsOfJson, sequenceOf } from './rows';
