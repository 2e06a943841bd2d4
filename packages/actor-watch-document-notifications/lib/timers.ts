/** The longest delay that a timer takes. With a longer one it fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;
export const MIN_PAUSE_MS = 250;
const MAX_PAUSE_MS = 60_000;

/** A share of the trouble so far, so that a server that restarts is found again soon after. */
export function retryPauseMs(troubleSince: number): number {
  const ms = Math.min(Math.max((Date.now() - troubleSince) / 5, MIN_PAUSE_MS), MAX_PAUSE_MS);
  return ms * (0.5 + Math.random() / 2);
}

/** Resolves after so long, or as soon as the signal is aborted. No timer is left either way. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise(resolve => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, Math.min(ms, MAX_DELAY_MS));
    signal.addEventListener('abort', end);
    if (signal.aborted) {
      end();
    }
  });
}
