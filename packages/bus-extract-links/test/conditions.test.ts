import { Parser } from 'n3';
import { contradicts } from '../lib';

/** Reads a comparison such as `< 5`, whose constant is in Turtle. */
function conditionOf(text) {
  const [type, constant] = text.split(' ');
  const turtle = `PREFIX : <http://www.w3.org/2001/XMLSchema#> :s :p ${constant} .`;
  return { type, value: new Parser().parse(turtle)[0].object };
}

test.each([
  ['<= 3', '> 5', true],
  ['< 5', '>= 5.0e0', true],
  ['<= 5', '>= 5.0', false],
  ['< 3', '< 1', false],
  ['= 3', '= 4', true],
  ['<= "-INF"^^:double', '> 0', true],
  ['< "NaN"^^:double', '> 0', false],
  ['< "300"^^:byte', '> 400', false],
  // The float is a little above 0.1, and one double equals both of the integers.
  ['< "0.1"^^:float', '> 0.1', false],
  ['<= 9007199254740992', '>= 9007199254740993', false],
  ['< "2020-01-01T01:00:00+01:00"^^:dateTime', '>= "2020-01-01T00:00:00Z"^^:dateTimeStamp', true],
  ['< "2020-01-01T00:00:00"^^:dateTime', '> "2020-01-01T14:00:00Z"^^:dateTime', false],
  ['< "2020-01-01T00:00:00"^^:dateTime', '> "2020-01-01T14:00:01Z"^^:dateTime', true],
  ['< "2020-01-01"^^:date', '> "2020-01-03"^^:date', true],
  ['< "2020-01-01"^^:date', '> "2021-01-01T00:00:00Z"^^:dateTime', false],
  ['= :a', '= :b', true],
  ['strstarts "Ge"', '= "Brussel"', true],
  ['strstarts "gé"', '= "Gent"', false],
  ['< "a"', '> "b"', false],
])('%s and %s exclude each other: %s', (one, other, expected) => {
  const [left, right] = [one, other].map(conditionOf);
  expect([contradicts(left, right), contradicts(right, left)]).toEqual([expected, expected]);
});
