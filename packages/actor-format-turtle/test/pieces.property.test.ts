import fc from 'fast-check';
import { compareCuts } from '../../../test/support/cuts';
import { TURTLE } from '../lib/formats';

const one = fc.constantFrom;

test('Turtle gives the same triples and errors wherever it is cut', async () => {
  const object = one(
    ...[
      '<o>',
      ':o.o',
      '_:b',
      '12.5',
      '1e3',
      'true',
      '"a b"',
      '"a \\" b" @en',
      "'''a\n ' b'''",
      '"1" ^^ :t',
      '""',
      '<a b>',
    ],
    ...[
      '[ :p [ :p 1 ] ]',
      '( 1 ( 2 ) )',
      '<<( :s :p 1 )>>',
      '<< :s :p 1 ~ :r >>',
      '1 {| :p 2 |}',
      '1 , 2 ; :q 3',
      '1 <g>',
    ],
  );
  const statement = fc.oneof(
    {
      weight: 12,
      arbitrary: fc
        .tuple(one('<s>', ':s', '_:b', '[]'), one('a', ':p'), object, one('.'))
        .map(parts => parts.join(' ')),
    },
    {
      weight: 4,
      arbitrary: one(
        'BASE <deeper/>',
        '@prefix : <other#> .',
        'VERSION "1 2"',
        '# a "comment <\n',
        'GRAPH <g> { <s> <p> 1 }',
      ),
    },
    { weight: 1, arbitrary: one('<s> <p> "open', '<s> <p> <open', '<s> <p> """open', '<s> <p> .', '{ <s>') },
  );
  const texts = fc
    .tuple(fc.array(statement, { minLength: 1 }), one(' ', '\n', '\r\n'))
    .map(([all, gap]) => ['PREFIX : <#>', ...all].join(gap));
  expect(await compareCuts(TURTLE, texts)).toBeGreaterThan(3000);
});
