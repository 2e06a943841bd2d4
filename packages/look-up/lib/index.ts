export { sizeError, timeoutError, USER_AGENT, wantsBody } from './http/responses';
export { LARGE as LARGE_BODY_BYTES } from './read/bodies';
