/** The HTTP status for which a request has failed, or 0 if no answer came. */
export function statusOf(error: unknown): number {
  return (error as { status?: number } | undefined)?.status ?? 0;
}

/** Whether an error says that there is no document. */
export function isMissing(error: unknown): boolean {
  return statusOf(error) === 404 || statusOf(error) === 410;
}
