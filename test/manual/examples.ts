// The fenced examples of the README and the manual.
import { transformSync } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.join(__dirname, '../..');

export const PAGES = [
  'README.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter(name => name.endsWith('.md'))
    .map(name => `docs/${name}`),
];

export interface IExample {
  page: string;
  language: string;
  code: string;
  /** The file that it is, where the line before it starts with that name and ends in a colon. */
  file?: string;
  /** The `text` block that follows it directly, which is what it prints. */
  output?: string;
}

export function examplesOf(page: string): IExample[] {
  const blocks = readFileSync(path.join(ROOT, page), 'utf8').matchAll(
    /(?:^`([\w/-]+\.\w+)`.*:\n\n)?^```(\w*)\n([^]*?)^```(?:\n\n```text\n([^]*?)^```)?/gmu,
  );
  return [...blocks].map(([, file, language, code, output]) => ({ page, file, language, code, output }));
}

/** The one example of a page that has this text. */
export function exampleWith(page: string, text: string): string {
  const [example, ...others] = examplesOf(page).filter(({ code }) => code.includes(text));
  if (!example || others.length > 0) {
    throw new Error(`${page} does not have exactly one example with ${text}`);
  }
  return example.code;
}

/**
 * Runs a JavaScript or TypeScript example in this process.
 * @param scope The variables that it takes for granted.
 * @param result An expression over its own variables, to give back.
 */
export async function runScript(code: string, scope: Record<string, unknown>, result = 'undefined'): Promise<unknown> {
  const script = transformSync(code, { loader: 'ts' }).code.replaceAll(
    /^import (\{.*\}) from (".*");$/gmu,
    'const $1 = require($2);',
  );
  const variables = { require, ...scope };
  const run = new Function(...Object.keys(variables), `return (async () => { ${script}\nreturn ${result}; })();`);
  return run(...Object.values(variables));
}
