import type { IExample } from '@mapless/endpoint';

/** For a user who is logged in. They name no resource, so they start at the user's WebID. */
export const POD_EXAMPLES: IExample[] = [
  {
    title: 'The documents in your pod',
    query: `PREFIX ldp: <http://www.w3.org/ns/ldp#>
SELECT ?container ?member WHERE {
  ?container ldp:contains ?member
}
`,
  },
];
