import type { ITermFactory } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

export const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

const YEAR = String.raw`-?\d{4,}`;
const TIME = String.raw`\d\d:\d\d:\d\d(?:\.\d+)?`;
const ZONE = String.raw`(?:Z|[+-]\d\d:\d\d)?`;

const TIME_TYPES = Object.entries({
  date: String.raw`${YEAR}-\d\d-\d\d${ZONE}`,
  time: TIME + ZONE,
  dateTime: String.raw`${YEAR}-\d\d-\d\dT${TIME}${ZONE}`,
  gYearMonth: String.raw`${YEAR}-\d\d${ZONE}`,
  gYear: YEAR + ZONE,
  duration: String.raw`-?P(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?`,
}).map(([name, form]) => ({ datatype: XSD + name, form: new RegExp(`^${form}$`, 'u') }));

/** The value of a `<time>`. It has the datatype whose form it has, and is otherwise text in its language. */
export function timeLiteral(value: string, language: string | undefined, terms: ITermFactory): RDF.Literal {
  const datatype = TIME_TYPES.find(({ form }) => form.test(value))?.datatype;
  return terms.literal(value, datatype ? terms.namedNode(datatype) : language);
}
