// All that the page keeps of a user's work in the browser. The recent runs are in memory only.
import { keep, recall } from './storage';

/** The `draft` is the form. The `own query` is the text that an example has taken the place of. */
const NAMES = ['draft', 'own query'] as const;
const AREAS = ['sessionStorage', 'localStorage'] as const;

let isDropped = false;

export function save(name: (typeof NAMES)[number], value: string): void {
  if (!isDropped) {
    AREAS.forEach(area => keep(area, name, value));
  }
}

/** A tab has its own, and a new tab starts from the latest of any. */
export function load(name: (typeof NAMES)[number]): string | undefined {
  return recall('sessionStorage', name) ?? recall('localStorage', name);
}

/** For a logout, in each tab. It clears the address too, and saves nothing more until the page is loaded again. */
export function dropSaved(): void {
  isDropped = true;
  NAMES.forEach(name => AREAS.forEach(area => keep(area, name)));
  history.replaceState(null, '', location.pathname);
}
