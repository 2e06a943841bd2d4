import { listen, TURTLE } from '../support/servers';

const DOCUMENTS: Record<string, string> = {
  ann: '<ann> <name> "Ann" ; <knows> <c>, <a>, <b> .',
  a: '<a> <name> "Ada" ; <knows> <b> ; <home> [ <city> "Gent" ] .',
  b: '<b> <name> "Bob" .',
  c: '<c> <name> "Cy" .',
};

/** A small Web, and beside it an endless chain of documents from `n0` on. */
export async function servePeople(): Promise<{ url: string; requests: string[] }> {
  const requests: string[] = [];
  const { url } = await listen((request, response) => {
    const name = request.url!.slice(1);
    requests.push(name);
    const next = /^n\d+$/u.test(name) && Number(name.slice(1)) + 1;
    const text = next ? `<${name}> <next> <n${next}> ; <name> "${name}" .` : DOCUMENTS[name];
    response.writeHead(text ? 200 : 404, TURTLE).end(text);
  });
  return { url, requests };
}
