import type { IAgent, IContent, IPage, IPageContent, IPattern, ISource, Question } from '@mapless/model';
import { constantOf, documentUrl, resolveIri, tagAsSpelt, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { StdUriTemplate } from '@std-uritemplate/std-uritemplate';
import type { IForm } from './form';
import { PLACES, splitPage } from './form';

/** For the subject, the predicate and the object. */
type Constants = readonly (RDF.Term | undefined)[];

/** A Triple or Quad Pattern Fragments interface. */
export class Fragments implements ISource {
  public readonly batch = 1;
  private readonly requested = new Set<string>();

  public constructor(
    private readonly form: IForm,
    private readonly url: string,
    private readonly agent: IAgent,
  ) {}

  /** Whether the page that was given is of one pattern or one graph, and not of the whole dataset. */
  public get isNarrowed(): boolean {
    const { searchParams } = new URL(this.url);
    const { variables, graph } = this.form;
    // A value that starts with a question mark is a variable.
    return [...variables, graph].some(name => name !== undefined && /^[^?]/u.test(searchParams.get(name) ?? ''));
  }

  public matches(patterns: readonly IPattern[]): IPage[] {
    const covers = (wide: IPattern, narrow: IPattern): boolean =>
      PLACES.every(place => constantOf(wide[place])?.equals(narrow[place]) ?? true);
    // What a wider pattern brings need not be asked for again.
    return patterns
      .filter(
        (pattern, at) =>
          !patterns.some((other, place) => covers(other, pattern) && (place < at || !covers(pattern, other))),
      )
      .map(pattern => this.fragment(pattern));
  }

  public about({ pattern, end }: Question, [value]: readonly RDF.Term[]): IPage {
    return value.termType === 'Quad'
      ? { url: this.url, load: async () => ({ quads: [] }) }
      : this.fragment({ ...pattern, [end]: value });
  }

  /** The data of a page, and its next page. */
  public dataOf(page: IContent, url: string, constants: Constants = []): IPageContent {
    const { data, next } = splitPage(page.quads, url);
    const quads = data.filter(quad => constants.every((term, at) => !term || term.equals(quad[PLACES[at]])));
    const hasBlank = quads.some(
      ({ subject, object }) => subject.termType === 'BlankNode' || object.termType === 'BlankNode',
    );
    const doubt = hasBlank ? 'It has blank nodes, which cannot be joined with those of other fragments' : page.doubt;
    return { ...page, quads, doubt, further: next ? [this.page(resolveIri(next, url)!, constants)] : [] };
  }

  private fragment(pattern: IPattern): IPage {
    const { template, variables } = this.form;
    const constants = PLACES.map(place => constantOf(pattern[place]));
    const values = Object.fromEntries(constants.flatMap((term, at) => (term ? [[variables[at], explicit(term)]] : [])));
    return this.page(resolveIri(StdUriTemplate.expand(template, values), this.url)!, constants);
  }

  private page(iri: string, constants: Constants): IPage {
    const url = documentUrl(iri) ?? iri;
    const load = async (): Promise<IPageContent> => {
      if (this.requested.has(url)) {
        return { quads: [] };
      }
      this.requested.add(url);
      const request = { url, headers: { accept: this.agent.formats.acceptOnlyRdf } };
      const answer = await this.agent.request(request);
      return this.dataOf(await this.agent.read(answer), answer.url, constants);
    };
    return { url, load };
  }
}

/** Hydra's explicit representation, which escapes nothing. */
function explicit(term: RDF.Term): string {
  if (term.termType !== 'Literal') {
    return term.value;
  }
  const { value, language, datatype } = term;
  return `"${value}"${language ? `@${tagAsSpelt(term)}` : datatype.value === `${XSD}string` ? '' : `^^${datatype.value}`}`;
}
