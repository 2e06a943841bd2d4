export { sizeError, timeoutError, USER_AGENT, wantsBody } from './http/responses';
