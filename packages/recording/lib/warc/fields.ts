// The fields that Mapless adds to WARC. Files have them, so their names must stay.

/** In a `metadata` record: why a request, or the look-up of a host name, has no response. */
export const FAILURE = 'mapless-failure';
export const FAILURE_CODE = 'mapless-failure-code';
/** Of a `response` record: where the request ended, if the caller's `fetch` has followed redirects itself. */
export const REDIRECTED_TO = 'Mapless-Redirected-To';
