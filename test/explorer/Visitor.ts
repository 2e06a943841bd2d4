import { readFileSync } from 'node:fs';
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

  /** Fills in the form as a link does, without loading the page again. */
  public async fill(parameters: Record<string, string>): Promise<void> {
    await this.page.evaluate(
      async hash => {
        history.replaceState(null, '', location.pathname);
        location.hash = hash;
        await new Promise(resolve => addEventListener('hashchange', resolve, { once: true }));
      },
      String(new URLSearchParams(parameters)),
    );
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

  /** Clicks the name of a column, and waits for the new order. */
  public async sortBy(name: string): Promise<void> {
    const button = this.page.getByRole('button', { name, exact: true });
    const header = this.page.getByRole('columnheader').filter({ has: button });
    const before = await header.getAttribute('aria-sort');
    await button.click();
    await header.and(this.page.locator(`[aria-sort]:not([aria-sort="${before}"])`)).waitFor();
  }

  /** The name and the text of the file that a button saves. */
  public async download(button: string): Promise<[name: string, text: string]> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.click(button)]);
    return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
  }

  /** How many pixels of the walk's picture have a colour, once it is drawn. */
  public pixelsOf(colour: number): Promise<number> {
    return this.page.locator('#graph').evaluate(async (canvas: HTMLCanvasElement, wanted) => {
      await new Promise(requestAnimationFrame);
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).filter(pixel => pixel === wanted).length;
    }, colour);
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
