import { keep, recall } from './storage';

export function saveDraft(parameters: URLSearchParams): void {
  keep('sessionStorage', 'draft', String(parameters));
  keep('localStorage', 'draft', String(parameters));
}

/** A tab has its own draft, and a new tab starts from the latest of any. */
export function loadDraft(): string | undefined {
  return recall('sessionStorage', 'draft') ?? recall('localStorage', 'draft');
}
