import { Host } from './Host';
import { hosted } from './hosted';
import { comunica2Project } from './projects';

export function comunica2(): void {
  hosted(async () => new Host(await comunica2Project(), 'comunica-2.json'), {
    // Comunica 2 federates the two, so the links of the other source are not followed.
    query: 'SELECT ?name { ?x <knows> ?y . ?y <name> ?name }',
    rows: ['Bob'],
  });
}
