import fc from 'fast-check';
import { Link } from '../lib/walk/Link';
import { LinkQueue } from '../lib/walk/LinkQueue';

test('always gives the best link of a host that has room: the highest priority, then the earliest', () => {
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'rerank', 'take', 'release'),
    which: fc.nat(20),
    priority: fc.nat(3),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 200, size: 'max' }), steps => {
      const queue = new LinkQueue(2);
      const waiting = new Map();
      const open = [];
      const [taken, best] = [[], []];
      for (const [id, { action, which, priority }] of steps.entries()) {
        const queued = [...waiting.keys()][which];
        if (action === 'add') {
          const link = new Link(id, `http://host${which % 3}.test/${id}`);
          waiting.set(link, priority);
          queue.add(link, priority);
        } else if (action === 'rerank' && queued) {
          waiting.set(queued, priority);
          queue.rerank(queued, priority);
        } else if (action === 'release' && open.length > 0) {
          queue.release(open.splice(which % open.length, 1)[0]);
        } else if (action === 'take') {
          const free = [...waiting.keys()].filter(link => open.filter(other => other.host === link.host).length < 2);
          const [link] = free.sort((left, right) => waiting.get(right) - waiting.get(left));
          best.push(link?.id);
          taken.push(queue.take()?.id);
          open.push(...(waiting.delete(link) ? [link] : []));
        }
      }
      expect(taken).toEqual(best);
      expect(queue.size).toBe(waiting.size);
    }),
    { seed: 1, numRuns: 300 },
  );
});
