// The Sitemaps protocol, version 0.9.
import type { ISeedList } from '@mapless/model';
import { isHttpIri, resolveIri } from '@mapless/model';
import { Parser } from 'htmlparser2';

/** The root elements, each with the element of its entries. */
const ENTRIES = new Map([
  ['urlset', 'url'],
  ['sitemapindex', 'sitemap'],
]);

/**
 * The pages of a sitemap, or the sitemaps of an index. Nothing for any other text.
 * @param type The type of source that the entries of an index get.
 * @param isTyped The text is said to be a sitemap. It may then be one URL on each line, and anything else throws.
 */
export function readSitemap(text: string, url: string, type: string, isTyped: boolean): ISeedList | undefined {
  const found = text.trimStart().startsWith('<') ? fromXml(text, url, type) : isTyped ? fromLines(text) : undefined;
  if (!found && isTyped) {
    throw new Error('Not a sitemap: it is neither a <urlset> or a <sitemapindex> in XML, nor one URL on each line');
  }
  return found;
}

function fromLines(text: string): ISeedList | undefined {
  const lines = text.split(/[\r\n]+/u).flatMap(line => line.trim() || []);
  return lines.length > 0 && lines.every(isHttpIri) ? { seeds: lines.map(value => ({ value })) } : undefined;
}

/** Many sitemaps leave `&` unescaped, so the parser is one that forgives. */
function fromXml(text: string, url: string, type: string): ISeedList | undefined {
  const open: string[] = [];
  const locations: string[] = [];
  let root: { prefix: string; name: string } | undefined;
  let location = '';
  let isClosed = false;
  // The extensions for images and videos have a `loc` of their own, deeper down and under another prefix.
  const isInLocation = (): boolean =>
    open.length === 3 && open[1] === root!.prefix + ENTRIES.get(root!.name) && open[2] === `${root!.prefix}loc`;
  const parser = new Parser(
    {
      onopentagname(name) {
        const colon = name.indexOf(':') + 1;
        root ??= { prefix: name.slice(0, colon), name: name.slice(colon) };
        open.push(name);
      },
      ontext(part) {
        location += isInLocation() ? part : '';
      },
      onclosetag() {
        if (isInLocation()) {
          locations.push(location.trim());
          location = '';
        }
        open.pop();
        isClosed = open.length === 0;
      },
    },
    { xmlMode: true },
  );
  // Without `end`, the parser closes no element that the text leaves open, such as a `loc` with half a URL.
  parser.write(text);
  if (!root || !ENTRIES.has(root.name)) {
    return undefined;
  }
  const isIndex = root.name === 'sitemapindex';
  const seeds = locations
    .filter(Boolean)
    .map(written => ({ ...(isIndex && { type }), value: resolveIri(written, url) ?? written }));
  return { seeds, problem: isClosed ? undefined : 'The sitemap is cut short' };
}
