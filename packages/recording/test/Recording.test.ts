import { Recording } from '../lib/Recording';

const URL = 'http://web.test/a';
const response = (status, type = 'text/turtle') => ({ status, headers: { 'content-type': type } });

function recordingOf(...exchanges) {
  const recording = new Recording();
  exchanges.forEach(([request, outcome]) => recording.add({ request: { url: URL, ...request }, outcome }));
  return recording;
}

test.each([
  [[503, 200], 200],
  [[200, 503], 200],
  [[200, 404], 404],
  [[401, 200], 200],
])('of the statuses %j for one request, %i counts', (statuses, status) => {
  const recording = recordingOf(...statuses.map(each => [{}, response(each)]));
  expect(recording.exact({ url: URL })).toMatchObject({ status });
});

test('another Accept header gets a response of a type that it names', () => {
  const [page, data] = [response(200, 'text/html'), response(200)];
  const recording = recordingOf([{ accept: '*/*' }, page], [{ accept: 'text/turtle' }, data]);
  const request = { url: URL, accept: 'application/trig,text/turtle;q=0.9' };
  expect([recording.exact(request), recording.nearest(request)]).toEqual([undefined, data]);
});

test('a query is found however the protocol sends it, and no other query is', () => {
  const recording = recordingOf([
    { contentType: 'application/sparql-query', body: "ASK { ?s ?p 'a' }" },
    response(200),
  ]);
  const form = `query=${encodeURIComponent("ASK { ?s ?p 'a' }")}`;
  const requests = [{ url: `${URL}?${form}` }, { url: URL, body: form }, { url: URL, body: `${form}x` }, { url: URL }];
  expect(requests.map(request => recording.nearest(request))).toEqual([
    response(200),
    response(200),
    undefined,
    undefined,
  ]);
});
