import type { Page } from 'playwright-core';

/** A user at the explorer. */
export class Visitor {
  /** The errors of scripts, and what the content policy refused. */
  public readonly surprises: string[] = [];

  public constructor(
    public readonly page: Page,
    private readonly url: string,
  ) {
    const note = (text: string): unknown => page.url().startsWith(url) && this.surprises.push(text);
    page.on('pageerror', error => note(error.message));
    page.on('console', message => /Content Security Policy|Trusted/iu.test(message.text()) && note(message.text()));
  }

  public async open(parameters: Record<string, string> = {}): Promise<void> {
    const hash = String(new URLSearchParams(parameters));
    await this.page.goto(hash ? `${this.url}#${hash}` : this.url);
    await this.ready();
  }

  public ready(): Promise<void> {
    return this.page.locator('#run:enabled').waitFor();
  }

  public async reload(): Promise<void> {
    await this.page.reload();
    await this.ready();
  }

  /** Replaces the query. */
  public async write(query: string): Promise<void> {
    await this.page.press('.cm-content', 'ControlOrMeta+a');
    await this.page.keyboard.press('Backspace');
    await this.page.keyboard.insertText(query);
  }

  public async run(ending: string | RegExp = 'Done'): Promise<void> {
    await this.page.click('#run');
    await this.sees('#status', ending);
  }

  public sees(selector: string, hasText: string | RegExp): Promise<void> {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  public texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allInnerTexts();
  }

  public cells(): Promise<string[]> {
    return this.texts('[role=gridcell]');
  }

  public async query(): Promise<string> {
    return (await this.page.locator('.cm-line').allTextContents()).join('\n');
  }

  public async leave(): Promise<void> {
    await this.page.context().close();
    if (this.surprises.length > 0) {
      throw new Error(this.surprises.join('\n'));
    }
  }
}
