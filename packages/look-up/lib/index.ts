export { sizeError, timeoutError, USER_AGENT, wantsBody } from './http/responses';
export { LARGE as LARGE_BODY_BYTES } from './read/bodies';
export { checkJson, endOfJsonString } from './read/json';
export { DepthError, MAX_DEPTH, MAX_JSON_DEPTH, MAX_TRIPLE_TERM_DEPTH } from './read/limits';
export { inPieces, lineAt, PIECE_LENGTH } from './read/texts';
