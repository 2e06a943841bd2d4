import { sharedPath } from '../support/shared';
import type { ISuite, IWorkload } from './suites';

export const DUMP = 'data/bsbm-200.nt.gz';
const CUT = ['--phi1', '0.62', '--phi2', '0.47', '--seed', '1'];

function workload(name: string, pattern: string): IWorkload {
  const query = `BASE <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/>
    PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    PREFIX rev: <http://purl.org/stuff/rev#>
    SELECT * WHERE { ${pattern} }`;
  return { name, query };
}

/** Product types are numbered anew at each size, so the queries take two that have products there. */
export const workloads = ([ofProducer1, other]: readonly number[]): IWorkload[] => [
  workload(
    'two-anchors',
    `
      ?product bsbm:producer <dataFromProducer1/Producer1> ; a <ProductType${ofProducer1}> ; rdfs:label ?label .`,
  ),
  workload(
    'chain',
    `
      ?review rev:reviewer <dataFromRatingSite1/Reviewer1> .
      ?review bsbm:reviewFor ?product .
      ?product bsbm:producer ?producer .
      ?producer bsbm:country ?country .`,
  ),
  workload(
    'cycle',
    `
      ?product bsbm:producer <dataFromProducer1/Producer1> ; bsbm:productFeature ?feature .
      ?rival bsbm:producer <dataFromProducer2/Producer2> ; bsbm:productFeature ?feature .`,
  ),
  workload(
    'star',
    `
      ?offer bsbm:vendor <dataFromVendor1/Vendor1> ;
        bsbm:price ?price ; bsbm:deliveryDays ?days ; bsbm:validTo ?until .`,
  ),
  workload(
    'few-rows',
    `
      ?offer bsbm:vendor <dataFromVendor2/Vendor2> ; bsbm:deliveryDays 3 ; bsbm:product ?product .
      ?product a <ProductType${other}> .`,
  ),
  workload(
    'many-rows',
    `
      ?offer bsbm:vendor <dataFromVendor1/Vendor1> ; bsbm:product ?product .
      ?other bsbm:product ?product ; bsbm:price ?price .`,
  ),
];

/** The Web that Hartig and Özsu (2016, section 5.1) found closest to real Linked Data. */
function suite(name: string, products: number, latency: number, dump?: string): ISuite {
  const data = dump ? DUMP : `${products} generated products`;
  return {
    name,
    latency,
    workloads: workloads(products === 200 ? [14, 10] : [32, 36]),
    web: () => ({
      description: `${data}, φ1 = 0.62, φ2 = 0.47${latency ? `, ${latency} ms of latency` : ''}`,
      args: [...(dump ? ['dump', dump] : ['bsbm', '--products', String(products)]), ...CUT],
    }),
  };
}

export const bsbm: ISuite[] = [
  suite('bsbm', 200, 0, sharedPath(DUMP)),
  suite('bsbm-latency', 200, 50, sharedPath(DUMP)),
  suite('bsbm-x10', 2000, 0),
  suite('bsbm-x10-latency', 2000, 50),
];
