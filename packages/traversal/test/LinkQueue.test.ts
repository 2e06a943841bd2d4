import fc from 'fast-check';
import { Link } from '../lib/walk/Link';
import { LinkQueue } from '../lib/walk/LinkQueue';

test('always gives the best link of a host that has room: the highest priority with its bonus, then the earliest', () => {
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'rerank', 'group', 'bonus', 'take', 'release'),
    which: fc.nat(20),
    priority: fc.nat(3),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 200, size: 'max' }), steps => {
      const queue = new LinkQueue(2);
      const waiting = new Map();
      const open = [];
      const groups = [0, 1, 2].map(() => Object.assign(queue.createGroup(), { bonus: 0 }));
      const groupOf = new Map();
      const total = link => waiting.get(link) + (groupOf.get(link)?.bonus ?? 0);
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
        } else if (action === 'group' && queued) {
          groupOf.set(queued, groups[priority % 3]);
          groups[priority % 3].add(queued);
        } else if (action === 'bonus') {
          groups[which % 3].bonus = priority - 1;
          groups[which % 3].setBonus(priority - 1);
        } else if (action === 'release' && open.length > 0) {
          queue.release(open.splice(which % open.length, 1)[0]);
        } else if (action === 'take') {
          const free = [...waiting.keys()].filter(link => open.filter(other => other.host === link.host).length < 2);
          const [link] = free.sort((left, right) => total(right) - total(left));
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
