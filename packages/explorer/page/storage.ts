// What the page keeps in the browser. The user may have forbidden that, and the page then works without.

/** `sessionStorage` belongs to one tab, and `localStorage` to all. */
type Area = 'sessionStorage' | 'localStorage';

/** One site can host several explorers. */
export const keyOf = (name: string): string => `mapless ${new URL('.', location.href).pathname} ${name}`;

export function recall(area: Area, name: string): string | undefined {
  try {
    return window[area].getItem(keyOf(name)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a value, it forgets. */
export function keep(area: Area, name: string, value?: string): void {
  try {
    if (value === undefined) {
      window[area].removeItem(keyOf(name));
    } else {
      window[area].setItem(keyOf(name), value);
    }
  } catch {
    // The storage is full or forbidden.
  }
}

/** Forgets all that this explorer has kept there. */
export function forgetAll(area: Area): void {
  try {
    const keys = Object.keys(window[area]).filter(key => key.startsWith(keyOf('')));
    keys.forEach(key => window[area].removeItem(key));
  } catch {
    // The storage is forbidden.
  }
}
