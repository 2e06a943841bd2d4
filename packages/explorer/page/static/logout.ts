// A logout holds for every tab of this explorer. Each one leaves a new mark in the storage that the tabs share,
// and a tab that finds another mark than its own forgets all that it has.
import { dropSaved } from '../saved';
import { forgetAll, keep, recall } from '../storage';
import { forgetKeys } from './keys';

const MARK = 'logout';

const hasMissedLogout = (): boolean => recall('localStorage', MARK) !== recall('sessionStorage', MARK);

/** Has to run before anything that the page has saved is read. */
export function followLogouts(): void {
  const mark = recall('localStorage', MARK);
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  // A link that was just opened is the new user's. An address from the tab's history may be the last user's.
  if (mark && (arrival?.type === 'back_forward' || (arrival?.type === 'reload' && hasMissedLogout()))) {
    history.replaceState(null, '', location.pathname + location.search);
  }
  if (hasMissedLogout()) {
    forgetAll('sessionStorage');
    keep('sessionStorage', MARK, mark);
  }
  // A page that the Back button brings back to life has heard no event meanwhile.
  for (const type of ['storage', 'pageshow']) {
    addEventListener(type, () => {
      if (recall('localStorage', MARK) !== mark) {
        forgetTab();
        location.reload();
      }
    });
  }
}

export async function logOut(): Promise<void> {
  forgetAll('localStorage');
  keep('localStorage', MARK, crypto.randomUUID());
  forgetTab();
  // The reload drops the engine, and all that it has read with the token.
  await forgetKeys().finally(() => location.reload());
}

function forgetTab(): void {
  forgetAll('sessionStorage');
  dropSaved();
}
