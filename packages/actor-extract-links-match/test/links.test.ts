import { ActorExtractLinksMatch } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

test.each([
  [['subject', 'object'], '?x <p> ?y', 'a b c'],
  [['object'], '<a> <p> ?y', 'b'],
  [['predicate'], '<d> ?p ?y', 'q'],
  [['object'], '<elsewhere> <q>+ ?y', 'e'],
])('the %j of what matches %s are "%s"', async (positions, where, expected) => {
  const document = documentOf('doc', '<a> <p> <b> . <c> <p> <c> . <d> <q> <e> .');
  expect(linksOf(await runActor(ActorExtractLinksMatch, { positions }, { where }), document)).toBe(expected);
});
