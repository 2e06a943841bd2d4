import { documentUrl, messageOf, optionError } from '@mapless/model';
import type { IRecordedFailure } from '../exchanges';
import { Recording } from '../Recording';
import type { IBlock } from './blocks';
import { blocksIn } from './blocks';
import { FAILURE, FAILURE_CODE } from './fields';
import { fieldsIn, requestIn, responseIn } from './messages';

/** Reads a WARC file of any program into memory. Records that tell of no request and no host are passed over. */
export async function readWarc(file: string): Promise<Recording> {
  const blocks = await blocksIn(file).catch(error => {
    throw optionError('replay', `cannot read ${file}: ${messageOf(error)}.`);
  });
  const recording = new Recording();
  const requestOf = pairing(blocks);
  for (const block of blocks) {
    const target = block.record.warcTargetURI ?? '';
    const url = documentUrl(target);
    if (target.startsWith('dns:')) {
      const outcome = failureIn(block) ?? addressesIn(block);
      if (outcome) {
        recording.resolutions.set(target.slice('dns:'.length), outcome);
      }
    } else if (url) {
      const outcome = block.record.warcType === 'response' ? await responseIn(block) : failureIn(block);
      const request = requestIn(requestOf(block), url);
      // A 304 is about a copy that the file does not have.
      if (outcome && request && !('status' in outcome && outcome.status === 304)) {
        recording.add({ request, outcome });
      }
      // wget has no record for a host, and tells with each response where it came from.
      const address = block.record.warcHeader('WARC-IP-Address');
      const { hostname } = new URL(url);
      if (address && !recording.resolutions.has(hostname)) {
        recording.resolutions.set(hostname, { addresses: [address] });
      }
    }
  }
  return recording;
}

/** Gives the function that finds the `request` record of a response. Either of the two may name the other. */
function pairing(blocks: readonly IBlock[]): (response: IBlock) => IBlock | undefined {
  const idsOf = ({ record }: IBlock): string[] =>
    ['WARC-Record-ID', 'WARC-Concurrent-To'].flatMap(name => record.warcHeader(name)?.match(/<[^>]*>/gu) ?? []);
  const requests = new Map(
    blocks.flatMap(block => (block.record.warcType === 'request' ? idsOf(block).map(id => [id, block] as const) : [])),
  );
  return response => idsOf(response).flatMap(id => requests.get(id) ?? [])[0];
}

function failureIn({ record, bytes }: IBlock): IRecordedFailure | undefined {
  const { [FAILURE]: failure, [FAILURE_CODE]: code } = fieldsIn(record.warcType === 'metadata' ? bytes.toString() : '');
  return failure === undefined ? undefined : { failure, code };
}

function addressesIn({ record, bytes }: IBlock): { addresses: string[] } | undefined {
  return record.warcContentType === 'text/dns'
    ? { addresses: [...bytes.toString().matchAll(/\sIN\s+A(?:AAA)?\s+(\S+)/gu)].map(([, address]) => address) }
    : undefined;
}
