/** The key of a result's context under which the command puts an `ITerminal`, if its output goes to one. */
export const TERMINAL_KEY = '@mapless/terminal';

/** How the command wants rows shown on its terminal. */
export interface ITerminal {
  width: number;
  /** Namespaces by their prefix. Of two prefixes for one namespace, the first is shown. */
  prefixes: ReadonlyMap<string, string>;
  /** Variables that come first, in this order. */
  order: readonly string[];
}
