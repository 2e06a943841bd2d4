/** How an option is written on the command line and what values it takes. The key is its name in camel case. */
export type OptionDefinition = {
  description: string;
  /** Its value must appear in no message, log or report. */
  secret?: boolean;
} & (
  | { type: 'boolean' }
  | { type: 'string'; placeholder: string; choices?: readonly string[] }
  /** `names` are separated by commas; each of `strings` and `urls` repeats the option. All but `names` take a well-known prefix. */
  | { type: 'names' | 'strings' | 'urls' | 'url'; placeholder: string }
  | { type: 'integer' | 'number'; placeholder: string; minimum: number }
);

/** The definition and the default of each of a set of options. */
export type OptionTable<T> = { [K in keyof T]-?: OptionDefinition & { default: T[K] } };

/** `maxDocuments` becomes `--max-documents`. */
export function flagOf(key: string): string {
  return `--${key.replaceAll(/[A-Z]/gu, letter => `-${letter.toLowerCase()}`)}`;
}
