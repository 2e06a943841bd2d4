import fc from 'fast-check';
import { checkJson } from '../lib/read/json';

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test('the check agrees with JSON.parse on damaged texts, and what it saves is JSON', async () => {
  const damage = fc.constantFrom('', ...'[]{}:," \\\n0e-x');
  await fc.assert(
    fc.asyncProperty(fc.json({ maxDepth: 4 }), fc.nat(), fc.nat(3), damage, async (whole, place, lost, added) => {
      const at = place % (whole.length + 1);
      const text = whole.slice(0, at) + added + whole.slice(at + lost);
      const { json, error } = await checkJson({ text });
      expect([error === undefined, isJson(json || '0')]).toEqual([isJson(text), true]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
