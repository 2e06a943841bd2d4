/**
 * The kinds of notices and findings whose message names flags of the command, each with the facts to word it anew.
 * An actor of another package can add a kind by augmenting this interface.
 */
export interface INoticeKinds {
  /** Under `focus`, these patterns and `more` others can have matches that no demand led to. The link rule `rule` may find some. */
  'open-patterns': { patterns: string[]; more: number; helpsToUnfocus: boolean; rule?: string };
  'focus-would-spare': { spared: number; documents: number; mayMissRows: boolean };
  /** A link rule answers no demands, so `focus` does not use it. */
  'rule-unused': { rule: string };
  /** These origins have answered 401 for `count` documents. `webId` is who was logged in. */
  'login-wanted': { count: number; example: string; origins: string[]; webId?: string };
  /** A seed names a Solid storage, which the link rule `rule` would search. */
  'storage-named': { seed: string; storage: string; rule: string };
  /** IRIs of the query are requested as seeds although they lie outside `within`. */
  'seeds-outside': { count: number; example: string };
  /** `cacheSeeds` adds at most `limit` documents. */
  'seeds-capped': { limit: number; leftOut: number };
  /** Kept responses were used without asking their servers. */
  unconfirmed: { count: number; ageMs: number };
  /** The data breaks the schema, so `stopEarly` is off. */
  'schema-violated': { violation: string };
  /** The documents hold rows that this join has not found. */
  'join-missed': { join: string };
  /** Links that the option `flag`, such as `max-depth`, has kept back. With `isMore`, `count` is a lower bound. */
  'not-followed': { flag: string; count: number; isMore: boolean; example: string };
  /** None of the chosen link rules follows the `links`, which are told in words. These `rules` would. */
  'rules-lacking': { links: string; rules: string[] };
  /** The answer may lack what these documents hold. `reason` is why the `example` failed. */
  'documents-failed': { count: number; example: string; reason: string };
  /** `count` of the walk's `total` links came from one `source`: a container, a pattern or a rule, in words. */
  'links-fed': { count: number; total: number; source: string; helpsToFocus: boolean };
}

export type NoticeFacts = { [Kind in keyof INoticeKinds]: { kind: Kind } & INoticeKinds[Kind] }[keyof INoticeKinds];

/** A hint or a warning. */
export interface INotice {
  /** In the words of the command. */
  message: string;
  /** For a program that has words of its own. A notice may have none. */
  facts?: NoticeFacts;
}
