import { isSecure } from '@mapless/solid-login/internal';
import { byId, element } from '../dom';
import type { PageEvent } from '../live';
import type { Session } from './session';

/** The servers that want a login which they do not get, and those that the user has allowed to get it. */
export class OriginList {
  private readonly list = byId('origins');
  private readonly refusing = new Set<string>();
  private trusted: string[] = [];

  public constructor(private readonly session: Session) {
    this.draw();
  }

  /** @param trusted The origins that get the token in the run that starts. */
  public reset(trusted: string[]): void {
    this.trusted = trusted;
    this.refusing.clear();
    this.draw();
  }

  public take(events: readonly PageEvent[]): void {
    for (const event of events) {
      if (event.type === 'failure' && event.status === 401) {
        this.addRefusal(new URL(event.url).origin);
      }
    }
  }

  private addRefusal(origin: string): void {
    if (!this.trusted.includes(origin) && !this.refusing.has(origin)) {
      this.refusing.add(origin);
      // The other items stay, since the pointer may be on one of their buttons.
      this.list.append(this.refusalView(origin));
      this.list.hidden = false;
    }
  }

  private draw(): void {
    this.list.replaceChildren(...this.session.allowed.map(origin => this.allowedView(origin)));
    this.list.hidden = this.list.childElementCount === 0;
  }

  private refusalView(origin: string): HTMLElement {
    const name = element('b', {}, origin);
    if (!isSecure(origin)) {
      return element('li', {}, element('span', {}, name, ' wants a login. Yours is never sent over plain HTTP.'));
    }
    const text = element('span', {}, name, ' wants a login. If you allow yours there, that server learns who you are.');
    const allow = this.button('Allow', origin, () => [...this.session.allowed, origin]);
    allow.addEventListener('click', () => byId<HTMLFormElement>('form').requestSubmit());
    return element('li', {}, text, allow);
  }

  private allowedView(origin: string): HTMLElement {
    const withdraw = this.button('Withdraw', origin, () => this.session.allowed.filter(other => other !== origin));
    const text = element('span', {}, 'Your login also goes to ', element('b', {}, origin));
    return element('li', { class: 'allowed' }, text, withdraw);
  }

  private button(action: string, origin: string, allowed: () => string[]): HTMLElement {
    const button = element('button', { type: 'button', 'aria-label': `${action} ${origin}` }, action);
    button.addEventListener('click', () => {
      this.session.allowed = allowed();
      this.draw();
      byId('run').focus();
    });
    return button;
  }
}
