import type { IDemand } from '@mapless/bus-extract-links';
import { demandsOf } from '@mapless/bus-extract-links';
import { headerLinks } from '@mapless/hypermedia';
import { Statements } from '@mapless/hypermedia/lib/internal';
import type { ILinkExtractor, IPattern, Operation } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { usefulNodes } from './tree';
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
  let demands: (readonly IDemand[])[] | undefined;
  return {
    extract(document, follow) {
      headerLinks(document, 'next').forEach(({ uri }) => follow(uri));
      const controls = controlsIn(document.quads);
      if (!controls) {
        return;
      }
      const { onward = [], back, first = [], view = [], node = [], member } = controls;
      const statements = new Statements(document.quads);
      // A collection's URL often answers with its first page, whose blank nodes would count twice under another URL.
      const isPage = onward.length > 0 || back || member;
      const entries = [...(isPage ? [] : first), ...view.filter(({ object }) => statements.about(object).length === 0)];
      const nodes =
        operation && node.length > 0
          ? usefulNodes(node, document.quads, statements, (demands ??= demandsOf(operation, resourceOf)))
          : node;
      for (const triple of [...onward, ...entries, ...nodes]) {
        if (triple.object.termType !== 'BlankNode') {
          // Some servers write these links as strings.
          follow(triple.object.value, triple);
        }
      }
    },
  };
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
