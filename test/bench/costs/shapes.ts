// Queries that can cost far more than their answers need. No answer grows faster than its data.
import type { DATA } from './data';
import { lines } from './data';

const count = (pattern: string): string => `SELECT (COUNT(*) AS ?n) { ${pattern} }`;

export const SHAPES: Record<keyof typeof DATA, Record<string, string>> = {
  offers: {
    optionals: count(`?o :vendor ?v ${lines(30, at => `OPTIONAL { ?o :p${at} ?x${at} }`)}`),
    'early-filter': count('?a :vendor ?v ; :price ?x . ?b :vendor ?v ; :price ?y FILTER(?x < 4 && ?y < 8)'),
    'long-in': count(`?o :price ?p FILTER(?o IN (${lines(500, at => `${at ? ',' : ''} :o${at}`)}))`),
    'long-or': count(`?o :price ?p FILTER(${lines(200, at => `${at ? '||' : ''} ?p = ${at * 3}`)})`),
    exists: count('?o :vendor ?v FILTER EXISTS { ?p :vendor ?v FILTER(?p != ?o) }'),
    dearest: 'SELECT ?o { ?o :vendor ?v ; :price ?x FILTER NOT EXISTS { ?p :vendor ?v ; :price ?y FILTER(?y > ?x) } }',
    minus: count('?o :vendor ?v MINUS { ?p :lateVendor ?v }'),
    unbound: count('?o :vendor ?v OPTIONAL { ?p :lateVendor ?v } FILTER(!BOUND(?p))'),
    first: 'SELECT ?day { ?o :day ?day } ORDER BY ?day LIMIT 1',
    sorted: 'SELECT ?o { ?o :day ?day } ORDER BY DESC(?day)',
    groups: count('SELECT ?o (SUM(?x) AS ?sum) (AVG(?x) AS ?mean) { ?o :price ?x } GROUP BY ?o'),
    distinct: 'SELECT DISTINCT ?v { ?a :vendor ?v ; :price ?x . ?b :vendor ?v ; :day ?y }',
    'late-pattern': count('?a :vendor ?v OPTIONAL { ?b :vendor ?v } ?a :price 7'),
    subquery: count('?a :price 7 { SELECT ?a (COUNT(*) AS ?rivals) { ?a :vendor ?v . ?b :vendor ?v } GROUP BY ?a }'),
  },
  names: {
    equality: count('?a :name ?x . ?b :label ?y FILTER(?x = ?y)'),
    'by-value': count('?a :number ?x . ?b :amount ?y FILTER(?x = ?y)'),
    computed: count('?a :name ?x . ?b :label ?y FILTER(UCASE(?x) = UCASE(?y))'),
    'bound-key': count('?a :number ?x BIND(CONCAT("n", STR(?x)) AS ?y) ?b :label ?y'),
    subqueries: count(
      '{ SELECT (MAX(?n) AS ?x) { ?a :number ?n } GROUP BY ?a } { SELECT ?y { ?b :amount ?y } } FILTER(?x = ?y)',
    ),
    'into-optional': count('?a :number ?x OPTIONAL { ?b :amount ?y FILTER(?y = ?x + 1) }'),
    'into-exists': count('?a :name ?x FILTER NOT EXISTS { ?b :label ?y FILTER(?y = CONCAT(?x, "0")) }'),
    regex: count('?a :name ?x FILTER(REGEX(?x, "^N\\\\d*7[1-3]+$", "i"))'),
  },
  people: {
    'path-start': count('?a a :Person ; :id 1 ; :knows+ ?b'),
    'path-end': count('?a :land :here ; :knows+ ?b . ?b :id 1'),
    'path-filter': count('?a :knows* ?b FILTER(?a = :n1)'),
    'path-steps': count(':n1 (:kind/^:kind)+ ?b'),
    'path-branches': count('?a :id 1 ; (:kind/^:kind)|:knows ?b'),
    'path-exists': count('?a :kind :k1 FILTER EXISTS { ?a :knows+ ?b . ?b :id 0 }'),
  },
  // After SP²Bench.
  papers: {
    'any-property': count('?paper a :Article ; ?property ?value FILTER(?property = :cites)'),
    colleagues: count(`SELECT DISTINCT ?one ?other { ?p :venue ?v ; a :Article ; :by/:name ?one .
      ?q :venue ?v ; a :Article ; :by/:name ?other FILTER(?one < ?other) }`),
    'same-name': `SELECT DISTINCT ?x ?name { ?p a :Article ; :by ?x . ?x :name ?name .
      ?q a :Talk ; :by ?y . ?y :name ?other FILTER(?name = ?other) }`,
    debuts: `SELECT ?year ?name ?paper { ?paper :year ?year ; :by ?x . ?x :name ?name
      OPTIONAL { ?earlier :year ?then ; :by ?y FILTER(?x = ?y && ?then < ?year) } FILTER(!BOUND(?y)) }`,
    'double-negation': `SELECT DISTINCT ?title { ?paper :title ?title . ?some :cites ?paper
      OPTIONAL { ?citing :cites ?paper OPTIONAL { ?further :cites ?citing } FILTER(!BOUND(?further)) } FILTER(!BOUND(?citing)) }`,
    'two-steps-away': `SELECT DISTINCT ?name { ?me :name "Name 7"
      { ?p :by ?me, ?x . ?q :by ?x, ?y . ?y :name ?name FILTER(?x != ?me && ?q != ?p && ?y != ?me && ?y != ?x) }
      UNION { ?p :by ?me, ?x . ?x :name ?name FILTER(?x != ?me) } }`,
    page: 'SELECT ?title { ?paper :title ?title } ORDER BY ?title LIMIT 10 OFFSET 50',
  },
  // After BSBM's explore and business intelligence mixes.
  shop: {
    details: `SELECT * { producer:Product2 rdfs:label ?label ; bsbm:producer/rdfs:label ?maker ; bsbm:productFeature/rdfs:label ?feature
      ${lines(5, at => `OPTIONAL { producer:Product2 bsbm:productPropertyNumeric${at + 1} ?n${at} }`)} }`,
    similar: `SELECT DISTINCT ?product ?label { ?product rdfs:label ?label FILTER(?product != producer:Product2)
      producer:Product2 bsbm:productFeature ?feature ; bsbm:productPropertyNumeric1 ?own .
      ?product bsbm:productFeature ?feature ; bsbm:productPropertyNumeric1 ?other
      FILTER(?other < ?own + 900 && ?other > ?own - 900) } ORDER BY ?label ?product LIMIT 5`,
    'offers-and-reviews': `SELECT * { ?product bsbm:producer producer:Producer1 ; rdfs:label ?label FILTER(?product = producer:Product2)
      OPTIONAL { ?offer bsbm:product ?product ; bsbm:vendor/rdfs:label ?vendor ; bsbm:validTo ?until FILTER(YEAR(?until) = 2008) }
      OPTIONAL { ?review bsbm:reviewFor ?product ; rev:reviewer/foaf:name ?name OPTIONAL { ?review bsbm:rating1 ?rating } } }`,
    'most-alike': `SELECT ?other (COUNT(?feature) AS ?shared) { producer:Product2 bsbm:productFeature ?feature .
      ?other bsbm:productFeature ?feature FILTER(?other != producer:Product2) } GROUP BY ?other ORDER BY DESC(?shared) ?other LIMIT 10`,
    'most-reviewed': `SELECT ?type (COUNT(?review) AS ?reviews) { ?review bsbm:reviewFor ?product ; rev:reviewer/bsbm:country ?land ;
      bsbm:reviewDate ?day . ?product a ?type FILTER(?day >= "2008-01-01T00:00:00"^^xsd:dateTime) } GROUP BY ?type ORDER BY DESC(?reviews) ?type LIMIT 10`,
    'below-average': `SELECT ?vendor (COUNT(*) AS ?cheap) { ?offer bsbm:product ?product ; bsbm:vendor ?vendor ; bsbm:price ?price
      { SELECT ?product (AVG(xsd:decimal(STR(?each))) AS ?mean) { ?any bsbm:product ?product ; bsbm:price ?each } GROUP BY ?product }
      FILTER(xsd:decimal(STR(?price)) < ?mean) } GROUP BY ?vendor`,
    unsold:
      'SELECT ?product { ?product a bsbm:Product FILTER NOT EXISTS { ?offer bsbm:product ?product ; bsbm:deliveryDays 1 } }',
  },
};
