// For Mapless's own packages. Any release may change it.
export type { Answer, Job } from './answer';
export { answerWith } from './answer';
export { ENDPOINT_DEFAULTS } from './options';
export { receiveAnswer, sendAnswer } from './overPort';
export { Refusal } from './Refusal';
export { serveAnswers } from './serveEndpoint';
export type { ISettings, JsonTerm, WalkEvent } from './wire';
