const PROLOGUE = `BASE <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/>
  PREFIX bsbm: <http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/vocabulary/>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  PREFIX rev: <http://purl.org/stuff/rev#>`;

/** Stars and chains, with one or two seeds, and from a few rows to thousands (compare the paper's Table 1). */
const PATTERNS = {
  Q1: `?offer bsbm:vendor <dataFromVendor1/Vendor1> ; bsbm:product ?product ; bsbm:price ?price .
    ?product bsbm:producer <dataFromProducer1/Producer1> .`,
  Q2: `?product a <ProductType7> ; bsbm:producer ?producer ; rdfs:label ?label .
    ?producer bsbm:country ?country .`,
  Q3: `?product a <ProductType14> ; bsbm:producer <dataFromProducer1/Producer1> ;
    bsbm:productPropertyNumeric1 ?number .`,
  Q4: `?product bsbm:producer <dataFromProducer1/Producer1> ; bsbm:productFeature ?feature .
    ?rival bsbm:producer <dataFromProducer2/Producer2> ; bsbm:productFeature ?feature .`,
  Q5: `?product a <ProductType10> ; bsbm:productFeature ?feature .
    ?feature rdfs:label ?label .`,
  Q6: `?review rev:reviewer <dataFromRatingSite1/Reviewer1> ; bsbm:reviewFor ?product .
    ?product bsbm:producer ?producer .
    ?producer bsbm:country ?country .`,
};

export const QUERIES: Record<string, string> = Object.fromEntries(
  Object.entries(PATTERNS).map(([name, pattern]) => [name, `${PROLOGUE}\n  SELECT * WHERE { ${pattern} }`]),
);

/** To warm a cache with. Of the six, only Q1 reads offers and only Q6 reviews, so the other five leave those unseen. */
export const FURTHER_QUERIES = [
  `<dataFromProducer1/Product1> bsbm:producer ?producer . ?product bsbm:producer ?producer .
    ?offer bsbm:product ?product ; bsbm:vendor ?vendor ; bsbm:deliveryDays ?days .`,
  `?product bsbm:producer <dataFromProducer2/Producer2> . ?review bsbm:reviewFor ?product ; rev:reviewer ?person .
    ?person bsbm:country ?country .`,
].map(pattern => `${PROLOGUE}\n  SELECT * WHERE { ${pattern} }`);
