import { headerLinks } from '..';

test.each([
  ['<2>; rel=next', ['2']],
  ['<1>; rel=prev, <a,b>; title="x, y"; rel="last NEXT"', ['a,b']],
  ['<2>; rel=next; anchor="other", <3>; rel=next; anchor="#it"', ['3']],
  ['<2>; rel=nextish, <3>; rel=prev; rel=next', []],
  ['next; <<, <2>; rel=next', ['2']],
])('the header %s leads on to %j', (link, names) => {
  const links = headerLinks({ url: 'http://web.test/page', headers: { link } }, 'next');
  expect(links.map(({ uri }) => uri)).toEqual(names.map(name => `http://web.test/${name}`));
});
