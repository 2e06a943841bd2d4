// For Mapless's own packages. Any release may change it.
export { MAX_DELAY_MS, PRIVATE_KEYS, RDF_TYPE, XSD } from './constants';
export { detached, isHttpIri, withoutFragment } from './documents';
export { LoginError, messageOf } from './errors';
export type { Expression, IAggregateCall, IExternalCall } from './expressions';
export type { IOpenResponse, IRest, IStreamingClient } from './http';
export { isLegalIri, plainResolver, resolveIri } from './iris';
export type { OptionDefinition } from './options/definitions';
export { flagOf } from './options/definitions';
export { optionError, OPTIONS, resolveOptions } from './options/options';
export { withDefaultRules } from './options/walk';
export { WELL_KNOWN_PREFIXES } from './prefixes';
export { formatPath, variablesOfTerm, zip } from './patterns';
export { Scope } from './Scope';
export type { IServiceAnswer, IServiceCall, IServices } from './services';
export { asBareDatatype, tagAsSpelt, withTagSpelt } from './spelling';
export { counted, printable, redacted, withoutCredentials } from './text';
