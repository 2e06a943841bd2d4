import { demandsOf } from '@mapless/bus-extract-links';
import { headerLinks, Statements } from '@mapless/hypermedia';
import type { ILinkExtractor, IPattern, Operation } from '@mapless/model';
import { resolveIri } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Backwards } from './Backwards';
import { Pruner } from './tree';
import { HYDRA, TREE } from './vocabulary';

type Role = 'onward' | 'back' | 'first' | 'view' | 'node' | 'member';

const ROLES = new Map<string, Role>([
  [`${HYDRA}next`, 'onward'],
  [`${HYDRA}nextPage`, 'onward'],
  [`${HYDRA}previous`, 'back'],
  [`${HYDRA}previousPage`, 'back'],
  [`${HYDRA}first`, 'first'],
  [`${HYDRA}firstPage`, 'first'],
  [`${HYDRA}view`, 'view'],
  [`${HYDRA}member`, 'member'],
  [`${TREE}view`, 'onward'],
  [`${TREE}node`, 'node'],
  [`${TREE}member`, 'member'],
]);

/** @param operation The query by which TREE nodes are skipped. Without it, none is. */
export function pagingExtractor(operation?: Operation): ILinkExtractor {
  const pruner = operation && new Pruner(() => demandsOf(operation, resourceOf));
  const backwards = new Backwards();
  return {
    extract(document, follow) {
      headerLinks(document, 'next').forEach(({ uri }) => follow(uri));
      const controls = controlsIn(document.quads);
      if (!controls) {
        return;
      }
      const { onward = [], back = [], first = [], view = [], node = [], member } = controls;
      const statements = new Statements(document.quads);
      // A collection's URL often answers with its first page, whose blank nodes would count twice under another URL.
      const isPage = onward.length > 0 || back.length > 0 || member;
      const entries = [...(isPage ? [] : first), ...view.filter(({ object }) => statements.about(object).length === 0)];
      const nodes = pruner?.usefulNodes(node, document.quads, statements) ?? node;
      // Some servers write these links as strings, which can be relative.
      const targetOf = ({ object }: RDF.Quad): string => resolveIri(object.value, document.url) ?? object.value;
      const isLink = ({ object }: RDF.Quad): boolean => object.termType !== 'BlankNode';
      const shown = view.filter(triple => back.some(({ subject }) => subject.equals(triple.object))).map(targetOf);
      backwards.add(document.url, shown, back.filter(isLink).map(targetOf)).forEach(url => follow(url));
      for (const triple of [...onward, ...entries, ...nodes].filter(isLink)) {
        if (!backwards.isShown(targetOf(triple), document.url)) {
          follow(targetOf(triple), triple);
        }
      }
    },
  };
}

/** Enough to find the further pages. Without the other triples, none of those is skipped. */
export function isControl({ predicate }: RDF.Quad): boolean {
  return ROLES.has(predicate.value);
}

/** Most documents are no pages, and cost this one pass. */
function controlsIn(quads: readonly RDF.Quad[]): Partial<Record<Role, RDF.Quad[]>> | undefined {
  let controls: Partial<Record<Role, RDF.Quad[]>> | undefined;
  for (const triple of quads) {
    const role = ROLES.get(triple.predicate.value);
    if (role) {
      ((controls ??= {})[role] ??= []).push(triple);
    }
  }
  return controls;
}

/** The triple that makes a resource a member is on the member's page. */
function resourceOf({ subject, predicate, object }: IPattern): RDF.Term {
  return ROLES.get(predicate.value) === 'member' ? object : subject;
}
