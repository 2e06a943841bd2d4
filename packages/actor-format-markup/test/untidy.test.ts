// Documents as they are published.
import { readValues } from '../../../test/support/TinyReader';

const html = text => ['text/html', text];

test.each([
  [html('<body lang=""><b about="#it" property="urn:x:p">v</b>'), ['doc#it p v']],
  [html('<b about="list?from=08:00" rel="urn:x:p" href=".well-known/it"></b>'), ['list?from=08:00 p .well-known/it']],
  [html('<b lang="pt_BR" about="" property="urn:x:p">v</b>'), ['doc p v@pt-br']],
  [html('<div lang="fy"><p itemscope><b itemprop="urn:x:p">v</b></p></div>'), ['_ p v@fy']],
  [html('<script type="application/ld+json">{ "@id": "", "urn:x:p": "two\nlines" }</script>'), ['doc p two\nlines']],
  [
    [
      'application/xhtml+xml',
      '<html xmlns="http://www.w3.org/1999/xhtml"><head><link rel="next" href="two"/></head></html>',
    ],
    ['doc http://www.w3.org/1999/xhtml/vocab#next two'],
  ],
])('%j', async (document, triples) => {
  expect(await readValues(document)).toEqual(triples);
});

test.each([
  [
    html('<b about="urn:x:s" property="urn:x:p" lang="a&gt;b">v</b><b about="urn:x:s" property="urn:x:p">1</b>'),
    'Malformed language tag',
  ],
])('%j costs no other triple, and warns', async (document, warning) => {
  expect(await readValues(document)).toEqual(['s p 1', expect.stringContaining(warning)]);
});
