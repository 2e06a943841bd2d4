import { STRETCH } from '@mapless/evaluation/internal';
import type { IAnswerer, IDocument, ILink, IPatternDemand, IReading, Read } from '@mapless/model';
import type { Demands, SeedRows } from './Demands';

/** The name under which a value's own document is looked up. */
const RULE = 'demand';

/** The walk, as demands see it. */
export interface IFocusedWalk<Link extends ILink> {
  /** Nothing if the IRI is out of bounds. */
  linkOf(iri: string): Link | undefined;
  /** The document of a link is in demand. Without `from`, the link is a value, and the walk knows who mentions it. */
  want(link: Link, rule: string, from?: Link): void;
  /** An IRI comes from the query or from an expression, so no document need mention it. */
  onComputed?(iri: string): void;
  /** Calls `read`, at once or later, unless this member of a container is known to be of no use. */
  screen?(member: Link, read: () => void): void;
}

/** How a document is read, as bits. Its pages are read in the same way. */
const enum Role {
  Document = 1,
  /** With its members, however deep. */
  Container = 2,
  /** Values start in it. */
  Seed = 4,
}

interface IRecord<Link> {
  roles: number;
  /** The roles that have been passed on. */
  passed: number;
  hasEnded: boolean;
  further?: { link: Link; rule: string; isMember: boolean }[];
  seedRows?: SeedRows[];
  waiting?: NonNullable<IReading['then']>[];
}

/** Hands demands to the answerers, and keeps track of the documents that those ask for. */
export class Focus<Link extends ILink> {
  private readonly records: (IRecord<Link> | undefined)[] = [];
  private readonly links = new Map<number, Link>();
  /** Links with something to pass on. A long chain of pages would be too deep for recursion. */
  private readonly due: Link[] = [];
  private readonly answerers: { rule: string; answerer: IAnswerer; read: Read }[] = [];
  /** The demands so far, for an answerer that joins late. */
  private readonly answered: IPatternDemand[] = [];

  /** @param followsValues Whether a value's own document is looked up. */
  public constructor(
    public readonly demands: Demands,
    answerers: ReadonlyMap<string, IAnswerer>,
    private readonly walk: IFocusedWalk<Link>,
    private readonly followsValues = true,
  ) {
    answerers.forEach((answerer, rule) => this.join(rule, answerer));
  }

  /** Whether `work` has something to do. */
  public get isBehind(): boolean {
    return this.due.length + this.demands.fresh.length > 0 || this.demands.network.isBehind;
  }

  /** Adds an answerer, and gives it the demands that it has missed. It is told only of the documents from now on. */
  public join(rule: string, answerer: IAnswerer): void {
    const read: Read = (iri, reading) => this.read(iri, rule, reading);
    this.answerers.push({ rule, answerer, read });
    this.answered.forEach(demand => answerer.answer?.(demand, read));
  }

  public wants({ id }: ILink): boolean {
    return Boolean(this.records[id]?.roles);
  }

  /** @param isGiven Whether the user gave it. If not, it is only the document of a resource that the query names. */
  public addSeed(link: Link, isGiven: boolean): void {
    const tell = (id?: number): void =>
      this.answerers.forEach(
        ({ answerer, read }) => id !== undefined && answerer.seed?.(id, this.demands.seedStarts, read),
      );
    this.grant(link, Role.Document | Role.Seed | (isGiven ? Role.Container : 0), [tell]);
  }

  /** Takes triples of a document that is still to end. */
  public onPiece(link: Link, piece: IDocument): void {
    const rows = this.demands.seedRowsOf(piece);
    if (rows.length > 0) {
      (this.recordOf(link).seedRows ??= []).push(rows);
    }
  }

  /** A document has arrived, wanted or not. */
  public onDocument(link: Link, document: IDocument): void {
    const record = this.recordOf(link);
    this.onPiece(link, document);
    this.links.set(link.id, link);
    for (const { rule, answerer } of this.answerers) {
      const keep = (isMember: boolean) => (iri: string) => {
        const target = this.walk.linkOf(iri);
        if (target && target !== link) {
          (record.further ??= []).push({ link: target, rule, isMember });
        }
      };
      answerer.pages?.(document, keep(false));
      answerer.members?.(document, keep(true));
    }
    this.answerers.forEach(({ answerer, read }) => answerer.note?.(document, read));
    this.onEnd(link);
  }

  /** A look-up has ended, in whichever way. */
  public onEnd(link: Link): void {
    this.recordOf(link).hasEnded = true;
    this.due.push(link);
  }

  /** Does one stretch of the work, or all that is left. */
  public work(): void {
    const { demands, due } = this;
    if (demands.fresh.length === 0) {
      demands.network.work();
    }
    demands.computed.splice(0).forEach(iri => this.walk.onComputed?.(iri));
    demands.fresh.splice(0, STRETCH).forEach(demand => this.answer(demand));
    for (let count = 0; count < STRETCH && due.length > 0; count++) {
      this.passOn(due.pop()!);
    }
  }

  private answer(demand: IPatternDemand): void {
    if (this.followsValues && demand.value.termType === 'NamedNode') {
      this.read(demand.value.value, RULE);
    }
    this.answered.push(demand);
    this.answerers.forEach(({ answerer, read }) => answerer.answer?.(demand, read));
  }

  private read(iri: string, rule: string, { from, members, asSeed, then }: IReading = {}): void {
    const link = this.walk.linkOf(iri);
    if (!link) {
      return then?.(undefined);
    }
    if (from !== undefined || !this.wants(link)) {
      this.walk.want(link, rule, from === undefined ? undefined : this.links.get(from));
    }
    this.grant(link, Role.Document | (members ? Role.Container : 0) | (asSeed ? Role.Seed : 0), then && [then]);
  }

  private recordOf({ id }: ILink): IRecord<Link> {
    // An array with gaps would turn into a slow map.
    while (this.records.length <= id) {
      this.records.push(undefined);
    }
    return (this.records[id] ??= { roles: 0, passed: 0, hasEnded: false });
  }

  private grant(link: Link, roles: number, waiting?: IRecord<Link>['waiting']): void {
    const record = this.recordOf(link);
    if (record.hasEnded && (waiting || roles & ~record.roles)) {
      this.due.push(link);
    }
    record.roles |= roles;
    waiting?.forEach(then => (record.waiting ??= []).push(then));
  }

  private passOn(link: Link): void {
    const record = this.recordOf(link);
    const { roles, passed, waiting, further = [], seedRows } = record;
    record.passed = roles;
    record.waiting = undefined;
    if (link.redirect) {
      return this.grant(link.redirect as Link, roles, waiting);
    }
    for (const { link: target, rule, isMember } of roles === passed ? [] : further) {
      const read = (): void => {
        this.walk.want(target, rule, link);
        this.grant(target, roles);
      };
      if (!isMember || (roles & Role.Container && (roles & Role.Seed || !this.walk.screen))) {
        read();
      } else if (roles & Role.Container) {
        this.walk.screen!(target, read);
      }
    }
    if (seedRows && roles & Role.Seed) {
      record.seedRows = undefined;
      seedRows.forEach(rows => this.demands.addSeed(rows));
    }
    waiting?.forEach(then => then(this.links.has(link.id) ? link.id : undefined));
  }
}
