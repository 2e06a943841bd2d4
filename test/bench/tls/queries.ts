// Asks one query twice with one engine, and prints the times. Usage: node queries.js SEED ROWS
import { QueryEngine } from '@mapless/query-sparql';
import assert from 'node:assert/strict';

async function main(seed: string, rows: number): Promise<void> {
  const engine = new QueryEngine();
  const times: number[] = [];
  while (times.length < 2) {
    const context = { sources: [seed], onReport: ({ totalMs }: { totalMs: number }) => times.push(totalMs) };
    assert.equal((await (await engine.queryBindings('SELECT * { ?s <urn:p> ?o }', context)).toArray()).length, rows);
  }
  console.log(JSON.stringify(times));
}

void main(process.argv[2], Number(process.argv[3]));
