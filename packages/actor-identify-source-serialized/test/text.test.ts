import { ActorIdentifySourceSerialized } from '..';
import { runActor } from '../../../test/support/linkRules';
import { BASE, StubbedWeb } from '../../../test/support/StubbedWeb';

const { agent } = new StubbedWeb({});
const SEED = { value: '<#it> <p> 1 .', mediaType: 'text/turtle', baseIRI: BASE };

test("a text is read against its base, and is private only if it is the user's", async () => {
  const { open } = (await runActor(ActorIdentifySourceSerialized)).sourceType;
  const quads = [{ subject: { value: `${BASE}#it` } }];
  expect(await open(SEED, agent)[0].load()).toMatchObject({ quads, private: true });
  expect(await open(SEED, agent.from({ url: BASE }))[0].load()).toMatchObject({ quads, private: false });
  expect(() => open({ value: SEED.value }, agent)).toThrow('needs its text as value, and a mediaType');
});
