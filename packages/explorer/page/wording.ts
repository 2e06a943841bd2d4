// The engine words its advice for the command. Here it is worded for the page, which has a form in place of flags.
import type { INotice, NoticeFacts } from '@mapless/model';
import { counted } from './dom';

/** Why links were not followed, by the flag that kept them back. */
const KEPT_BACK: Record<string, string> = {
  exclude: 'that this server leaves out',
  within: 'outside the part of the Web that this server keeps to',
  'max-depth': 'beyond Max depth',
  'max-documents': 'still waiting at Max documents',
  timeout: 'still waiting at Max seconds',
  focus: 'for which focus had no demand',
};

/** Errors and the reasons of failures have no facts, so their texts are reworded. */
const REWORDINGS: [RegExp, string][] = [
  // Chromium, Firefox and Safari. None tells a page which of the causes it is.
  [
    /Failed to fetch|NetworkError when attempting to fetch resource\.|Load failed/gu,
    'The browser could not read it: its server may not allow other origins (CORS), or may be out of reach',
  ],
  [/ or --base-iri \(baseIRI\)/u, ''],
  [/Give the URL of a document, or a file, before the query .*/u, 'Enter the URL of a document under Seeds.'],
  [/, or supply it in extensionFunctions/u, ''],
  [/under --exclude/gu, 'left out by this server'],
  [/outside --within/gu, KEPT_BACK.within],
  [/which is over --http-timeout/gu, 'which is too long'],
  [/--offline makes no request/gu, 'this server makes no request'],
  [/^--max-documents \(maxDocuments\)/u, 'Max documents'],
  [/^--max-depth \(maxDepth\)/u, 'Max depth'],
  [/^--timeout/u, 'Max seconds'],
  [/^--focus/u, 'Focus'],
  [/ \(--[a-z-]+\)/gu, ''],
];

export function reworded(text: string): string {
  return REWORDINGS.reduce((result, [pattern, words]) => result.replace(pattern, words), text);
}

/** @param canLogIn The page has a login form. */
export function wordingOf({ message, facts }: INotice, canLogIn: boolean): string {
  return (facts && wordsFor(facts, canLogIn)) ?? reworded(message);
}

function wordsFor(facts: NoticeFacts, canLogIn: boolean): string | undefined {
  switch (facts.kind) {
    case 'open-patterns': {
      const patterns = facts.patterns.map(pattern => `{ ${pattern} }`).join(', ');
      const more = facts.more > 0 ? ` and ${facts.more} more` : '';
      const unfocus = facts.helpsToUnfocus ? ', or switch focus off' : '';
      return `Rows may be missing: ${patterns}${more} can have matches in documents that focus has not asked for. Add those documents to Seeds${unfocus}.`;
    }
    case 'focus-would-spare':
      return `Focus would have spared ${facts.spared} of the first ${facts.documents} documents.${facts.mayMissRows ? ' It can miss rows of this query, and says so.' : ''}`;
    case 'rule-unused':
      return `Focus does not use the link rule “${facts.rule}”.`;
    case 'login-wanted': {
      const anonymous = canLogIn ? 'Log in at the top of the page.' : 'This page has no login.';
      const advice = facts.webId
        ? `Your login does not go to ${facts.origins.join(' or ')}, or is not accepted there.`
        : anonymous;
      return `Rows may be missing: ${counted(facts.count, 'document')}, such as ${facts.example}, can be read only with a login. ${advice}`;
    }
    case 'storage-named':
      return `${facts.seed} names the Solid storage ${facts.storage}. To search all of it, switch on the link rule “${facts.rule}”.`;
    case 'seeds-outside':
      return `The query names ${counted(facts.count, 'IRI')} ${KEPT_BACK.within}, such as ${facts.example}. A seed is requested all the same.`;
    case 'seeds-capped':
      return `Rows may be missing: this server's cache adds at most ${facts.limit} documents to a walk, and has left out ${facts.leftOut}. Try focus, or a narrower query.`;
    case 'unconfirmed':
      return `Newer rows may be missing: this server has used ${counted(facts.count, 'kept response')} without asking for changes.`;
    case 'schema-violated':
      return `${facts.violation}. So the walk cannot stop early.`;
    case 'join-missed':
      return `The documents hold rows that the join “${facts.join}” has missed. Choose the join “symmetric-hash”.`;
    case 'not-followed':
      return (
        KEPT_BACK[facts.flag] &&
        `Not followed: ${counted(facts.count, 'link')}${facts.isMore ? ' or more' : ''} ${KEPT_BACK[facts.flag]}, such as ${facts.example}`
      );
    case 'rules-lacking':
      return `No link rule follows ${facts.links}. Switch on ${[...new Set(facts.rules)].map(rule => `“${rule}”`).join(' and ')}.`;
    case 'links-fed':
      return `${facts.count.toLocaleString('en')} of the first ${counted(facts.total, 'link')} came from ${facts.source}. To narrow the walk, ${facts.helpsToFocus ? 'switch focus on, ' : ''}choose fewer link rules, or set Max depth.`;
    default:
      return undefined;
  }
}
