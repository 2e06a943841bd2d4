type Preference = [mediaType: string, quality: number];

/** Over 128 bytes, a browser would first send a preflight request, which few Linked Data servers answer. */
const CORS_SAFE_LENGTH = 128 - ',*/*;q=0.1'.length;

/** An `Accept` header with every media type that the formats ask for. */
export function acceptOf(formats: readonly Preference[][]): string {
  return written(formats.flatMap(wanted), 3);
}

/** An `Accept` header that a browser sends at once. Each format's usual type comes first in line for the room. */
export function shortAcceptOf(formats: readonly Preference[][]): string {
  const lists = formats.map(wanted);
  const usual = ranked(lists.flatMap(list => list.slice(0, 1)));
  const others = ranked(lists.flatMap(list => list.slice(1)));
  const chosen: Preference[] = [];
  for (const preference of [...usual, ...others]) {
    if (written([...chosen, preference], 1).length <= CORS_SAFE_LENGTH) {
      chosen.push(preference);
    }
  }
  return written(chosen, 1);
}

function wanted(preferences: readonly Preference[]): Preference[] {
  return preferences.filter(([, quality]) => quality > 0);
}

function ranked(preferences: readonly Preference[]): Preference[] {
  return preferences.toSorted(([, one], [, other]) => other - one);
}

function written(preferences: readonly Preference[], decimals: number): string {
  const scale = 10 ** decimals;
  return ranked(preferences)
    .map(([type, quality]) => {
      const rounded = Math.max(Math.round(quality * scale), 1) / scale;
      return rounded < 1 ? `${type};q=${rounded}` : type;
    })
    .join(',');
}
