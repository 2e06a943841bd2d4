import { evaluated, table } from '../../../test/support/expressions';

test.each(table`
  YEAR("0000-02-29"^^xsd:date) → 0
  YEAR("-0004-02-29"^^xsd:date) → -4
  YEAR("1900-02-29"^^xsd:date) → error
  YEAR("0099-01-01"^^xsd:date) → 99
  YEAR("2020-04-31"^^xsd:date) → error
  YEAR("02020-01-01"^^xsd:date) → error
  YEAR("2020-1-1"^^xsd:date) → error
  YEAR("2020"^^xsd:date) → error
  YEAR("2020-01-01"^^xsd:dateTime) → error
  YEAR("2020-01-01T00:00:60Z"^^xsd:dateTime) → error
  YEAR("2020-01-01T24:00:01Z"^^xsd:dateTime) → error
  YEAR("2020-01-01T00:00:00+14:01"^^xsd:dateTime) → error
  YEAR("2020-01-01T00:00:00"^^xsd:dateTimeStamp) → error
  xsd:string("P"^^xsd:duration) → error
  xsd:string("P1DT"^^xsd:duration) → error
  xsd:string("P1.5D"^^xsd:duration) → error
  xsd:string("PT1M"^^xsd:yearMonthDuration) → error
`)('lexical forms: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  YEAR("-13798000000-01-01T00:00:00Z"^^xsd:dateTime) → -13798000000
  YEAR("123456789012345678901234"^^xsd:gYear) → 123456789012345678901234
  YEAR("1999-12-31T24:00:00"^^xsd:dateTime) → 2000
  YEAR("1999-12-31T23:00:00-05:00"^^xsd:dateTime) → 1999
  YEAR("12:00:00"^^xsd:time) → error
  YEAR("2020-01-01") → error
  MONTH("-0500-03-01+14:00"^^xsd:date) → 3
  MONTH("2020"^^xsd:gYear) → error
  DAY("--02-29"^^xsd:gMonthDay) → 29
  DAY("2020-02"^^xsd:gYearMonth) → error
`)('YEAR, MONTH and DAY: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  HOURS("2020-01-01T21:20:00-05:00"^^xsd:dateTime) → 21
  HOURS("24:00:00"^^xsd:time) → 0
  HOURS("2020-01-01"^^xsd:date) → error
  MINUTES("1969-12-31T23:59:00+05:30"^^xsd:dateTime) → 59
  SECONDS("1969-12-31T23:59:59.123456789012345678901Z"^^xsd:dateTime) → 59.123456789012345678901
  SECONDS("00:00:05"^^xsd:time) → 5.0
`)('HOURS, MINUTES and SECONDS: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  TIMEZONE("2020-01-01T00:00:00-05:30"^^xsd:dateTime) → "-PT5H30M"^^xsd:dayTimeDuration
  TIMEZONE("2020-01-01Z"^^xsd:date) → "PT0S"^^xsd:dayTimeDuration
  TIMEZONE("2020-01-01T00:00:00"^^xsd:dateTime) → error
  TZ("2020-01-01T00:00:00-00:30"^^xsd:dateTime) → "-00:30"
  TZ("2020-01-01T00:00:00Z"^^xsd:dateTime) → "Z"
  TZ("2020-01-01T00:00:00"^^xsd:dateTime) → ""
`)('TIMEZONE and TZ: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "2002-04-02T12:00:00-01:00"^^xsd:dateTime = "2002-04-02T17:00:00+04:00"^^xsd:dateTime → true
  "2020-01-01T00:00:00"^^xsd:dateTime = "2020-01-01T00:00:00Z"^^xsd:dateTimeStamp → true
  "2020-01-01T00:00:00.0000000001Z"^^xsd:dateTime > "2020-01-01T00:00:00Z"^^xsd:dateTime → true
  "-0500-01-01"^^xsd:date < "-0384-01-01"^^xsd:date → true
  "9999-12-31"^^xsd:date < "10000-01-01"^^xsd:date → true
  "2004-12-25-12:00"^^xsd:date = "2004-12-26+12:00"^^xsd:date → true
  "08:00:00+09:00"^^xsd:time = "17:00:00-06:00"^^xsd:time → false
  "21:30:00+10:30"^^xsd:time = "06:00:00-05:00"^^xsd:time → true
  "24:00:00"^^xsd:time < "00:00:01"^^xsd:time → true
  "-0500"^^xsd:gYear < "-0027"^^xsd:gYear → true
  "2020-02"^^xsd:gYearMonth >= "2020-10"^^xsd:gYearMonth → false
  "--12-25-14:00"^^xsd:gMonthDay = "--12-26+10:00"^^xsd:gMonthDay → true
  "--02"^^xsd:gMonth < "--11"^^xsd:gMonth → true
  "---25-14:00"^^xsd:gDay = "---25+10:00"^^xsd:gDay → false
  "2020-01-01"^^xsd:date = "2020-01-01T00:00:00"^^xsd:dateTime → false
  "2020-01-01"^^xsd:date < "2021-01-01T00:00:00"^^xsd:dateTime → error
`)('comparing dates and times: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "P1Y"^^xsd:duration = "P12M"^^xsd:yearMonthDuration → true
  "PT24H"^^xsd:dayTimeDuration = "P1D"^^xsd:duration → true
  "P0M"^^xsd:yearMonthDuration = "-PT0S"^^xsd:dayTimeDuration → true
  "P1Y"^^xsd:duration = "P365D"^^xsd:duration → false
  "P400Y"^^xsd:duration = "P146097D"^^xsd:duration → false
  "P1M"^^xsd:duration < "P32D"^^xsd:duration → true
  "P1M"^^xsd:duration > "P27D"^^xsd:duration → true
  "P1M"^^xsd:duration < "P30D"^^xsd:duration → error
  "-PT0.001S"^^xsd:dayTimeDuration < "PT0S"^^xsd:dayTimeDuration → true
`)('comparing durations: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "2010-09-01T00:00:00Z"^^xsd:dateTime + "P60D"^^xsd:duration → "2010-10-31T00:00:00Z"^^xsd:dateTime
  "2000-01-31T23:00:00-05:00"^^xsd:dateTime + "P1M1DT1H"^^xsd:duration → "2000-03-02T00:00:00-05:00"^^xsd:dateTime
  "P1Y"^^xsd:yearMonthDuration + "2000-02-29"^^xsd:date → "2001-02-28"^^xsd:date
  "2000-10-31-05:00"^^xsd:date - "P1Y1M"^^xsd:yearMonthDuration → "1999-09-30-05:00"^^xsd:date
  "2000-10-30"^^xsd:date - "P3DT1H15M"^^xsd:dayTimeDuration → "2000-10-26"^^xsd:date
  "0001-01-01"^^xsd:date - "P1Y1D"^^xsd:duration → "-0001-12-31"^^xsd:date
  "2000-01-01T00:00:00"^^xsd:dateTime - "PT0.0000000001S"^^xsd:duration → "1999-12-31T23:59:59.9999999999"^^xsd:dateTime
  "23:12:00+03:00"^^xsd:time + "P1DT3H15M"^^xsd:dayTimeDuration → "02:27:00+03:00"^^xsd:time
  "12:00:00"^^xsd:time + "P1M"^^xsd:yearMonthDuration → error
  "P1D"^^xsd:duration - "2000-01-01"^^xsd:date → error
  "2000-01-01"^^xsd:date + 1 → error
`)('a date and a duration: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "2000-10-30T06:12:00-05:00"^^xsd:dateTime - "1999-11-28T09:00:00Z"^^xsd:dateTime → "P337DT2H12M"^^xsd:dayTimeDuration
  "0000-01-01"^^xsd:date - "0400-01-01"^^xsd:date → "-P146097D"^^xsd:dayTimeDuration
  "24:00:00"^^xsd:time - "23:59:59"^^xsd:time → "-PT23H59M59S"^^xsd:dayTimeDuration
  "2000-01-01"^^xsd:date - "2000-01-01T00:00:00"^^xsd:dateTime → error
  "2000-01-01"^^xsd:date + "2000-01-01"^^xsd:date → error
`)('the difference of two dates: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});

test.each(table`
  "P2Y11M"^^xsd:yearMonthDuration + "P3Y3M"^^xsd:yearMonthDuration → "P6Y2M"^^xsd:yearMonthDuration
  "P2DT12H"^^xsd:dayTimeDuration - "P3D"^^xsd:dayTimeDuration → "-PT12H"^^xsd:dayTimeDuration
  "P1M"^^xsd:yearMonthDuration + "P1D"^^xsd:dayTimeDuration → "P1M1D"^^xsd:duration
  "P1M"^^xsd:duration - "P1D"^^xsd:duration → error
  "P2Y11M"^^xsd:yearMonthDuration * 2.3 → "P6Y9M"^^xsd:yearMonthDuration
  2.1e0 * "PT2H10M"^^xsd:dayTimeDuration → "PT4H33M"^^xsd:dayTimeDuration
  "P2Y11M"^^xsd:yearMonthDuration / 1.5 → "P1Y11M"^^xsd:yearMonthDuration
  "P1D"^^xsd:dayTimeDuration / 0 → error
  "P1D"^^xsd:dayTimeDuration * "NaN"^^xsd:double → error
  "P1D"^^xsd:dayTimeDuration / "INF"^^xsd:double → "PT0S"^^xsd:dayTimeDuration
  "P3Y4M"^^xsd:yearMonthDuration / "-P1Y4M"^^xsd:yearMonthDuration → -2.5
  "P2DT12H"^^xsd:dayTimeDuration / "P1D"^^xsd:dayTimeDuration → 2.5
  "P1M"^^xsd:duration / "P1D"^^xsd:duration → error
  -("P1M1D"^^xsd:duration) → "-P1M1D"^^xsd:duration
`)('arithmetic on durations: %s is %s', (expression, result) => {
  expect(evaluated(expression)).toBe(result);
});
