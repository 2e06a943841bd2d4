import type { IRunListeners } from '@mapless/model';

/** Listeners that hear of each link, document, failure and notice once, however often the query is answered. */
export function withoutRepeats<Row>(listeners: IRunListeners<Row>): IRunListeners<Row> {
  return {
    ...listeners,
    onLink: once(listeners.onLink, ({ url }) => url),
    onDocument: once(listeners.onDocument, ({ url }) => url),
    onFailure: once(listeners.onFailure, ({ url, reason }) => `${url} ${reason}`),
    onNotice: once(listeners.onNotice, message => message),
  };
}

function once<Args extends unknown[]>(
  listener: ((...args: Args) => void) | undefined,
  keyOf: NoInfer<(...args: Args) => string>,
): typeof listener {
  const told = new Set<string>();
  return (
    listener &&
    ((...args) => {
      const key = keyOf(...args);
      if (!told.has(key)) {
        told.add(key);
        listener(...args);
      }
    })
  );
}
