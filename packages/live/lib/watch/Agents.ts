import type { Agent } from '@mapless/look-up/internal';
import type { IAgent, IReferrer } from '@mapless/model';

/** An agent remembers addresses, JSON-LD contexts and robots.txt for as long as it lives, so it is replaced after this time. */
const LIFETIME_MS = 60_000;

interface ILease {
  agent: Promise<Agent>;
  start: number;
  users: number;
}

/** The agents by which a live query asks between its runs, one after the other. */
export class Agents {
  private current?: ILease;
  /** The current lease, and the earlier ones that are still in use. */
  private readonly open = new Set<ILease>();
  private isClosed = false;

  public constructor(private readonly newAgent: () => Promise<Agent>) {}

  public async use<Result>(work: (agent: Agent) => Promise<Result>): Promise<Result> {
    if (this.isClosed) {
      throw new Error('The live query has ended');
    }
    if (this.current && performance.now() - this.current.start > LIFETIME_MS) {
      this.renew();
    }
    const lease = (this.current ??= { agent: this.newAgent(), start: performance.now(), users: 0 });
    this.open.add(lease);
    lease.users++;
    try {
      return await work(await lease.agent);
    } finally {
      lease.users--;
      this.endIfUnused(lease);
    }
  }

  /** One agent for the whole life of the query, which hands each call to the current one. */
  public async lasting(): Promise<IAgent> {
    return this.standIn(await this.use(async agent => agent));
  }

  /** The next use gets a new agent. */
  public renew(): void {
    const { current } = this;
    this.current = undefined;
    void (current && this.endIfUnused(current));
  }

  public close(): void {
    this.isClosed = true;
    this.open.forEach(lease => this.end(lease));
  }

  /** @param first Does what needs no request. */
  private standIn(first: Agent, referrer?: IReferrer): IAgent {
    const use = <Result>(work: (agent: IAgent) => Promise<Result>): Promise<Result> =>
      this.use(agent => work(referrer ? agent.from(referrer) : agent));
    return {
      formats: first.formats,
      referrer,
      from: other => this.standIn(first, other),
      document: iri => use(agent => agent.document(iri)),
      request: request => use(agent => agent.request(request)),
      check: url => use(agent => agent.check(url)),
      read: answer => use(agent => agent.read(answer)),
      readText: (...args) => use(agent => agent.readText(...args)),
      readBytes: (...args) => use(agent => agent.readBytes(...args)),
      decode: response => first.decode(response),
      terms: () => first.terms(),
    };
  }

  private endIfUnused(lease: ILease): void {
    if (lease !== this.current && lease.users === 0) {
      this.end(lease);
    }
  }

  private end(lease: ILease): void {
    if (this.open.delete(lease)) {
      lease.agent.then(agent => agent.close()).catch(() => undefined);
    }
  }
}
