import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ActorIdentifySourceLocal } from '..';
import { inFolder } from '../../../test/support/command';
import { runActor } from '../../../test/support/linkRules';
import { StubbedWeb } from '../../../test/support/StubbedWeb';

const { agent } = new StubbedWeb({});

test("a folder gives a page for each file in one of the agent's formats, with the file as its base", () =>
  inFolder(async folder => {
    mkdirSync(path.join(folder, 'deep'));
    ['deep/a.ttl', 'b.jsonld', '.c.ttl'].forEach(name => writeFileSync(path.join(folder, name), '<> <urn:p> 1 .'));
    const notify = jest.fn();
    const { sourceType } = await runActor(ActorIdentifySourceLocal, {}, { notify });
    const pages = sourceType.open({ value: folder }, agent);
    const url = pathToFileURL(path.join(folder, 'deep/a.ttl')).href;
    expect(pages.map(page => page.url)).toEqual([url]);
    expect(await pages[0].load()).toMatchObject({ quads: [{ subject: { value: url } }], named: true, private: true });
    expect(notify.mock.calls).toEqual([[expect.stringMatching(/^Passed over .*: b\.jsonld\.$/u)]]);
  }));

test.each([
  [path.join(__dirname, 'missing'), 'there is no such file or folder'],
  ['', 'there is no such file or folder'],
  [__dirname, 'has no file with an ending of RDF.'],
  [7, 'must have a path or a file: URL'],
])('a wrong seed is refused with the reason (%#)', async (value, reason) => {
  const { sourceType } = await runActor(ActorIdentifySourceLocal);
  expect(() => sourceType.open({ value }, agent)).toThrow(reason);
});
