// A log's side of https://c2sp.org/tlog-witness
import { findCosignature, parseCheckpoint, toBase64 } from '#transparency/merkle';
import { readNote } from '../notary.js';
import type { Witness } from './witness.js';

const MOST_ANSWER_BYTES = 65_536;
/** Other workers may move the witness on between two tries. */
const MOST_TRIES = 4;

/** Its message never quotes what a witness sent. */
export class WitnessFailure extends Error {
  constructor(
    readonly code: 'fork' | 'unknown_key' | 'bad_answer' | 'unreachable' | 'timeout' | 'no_proof',
    detail: string,
  ) {
    super(detail);
  }
}

export interface Offer {
  readonly note: string;
  /** The size that the witness is thought to have. */
  readonly old: number;
  proofFrom(size: number): Promise<Uint8Array[]>;
  /** The size of the ledger's newest checkpoint now, which may be a later one. */
  signedSize(): Promise<number>;
  /** It ends the exchange, however far that has come. */
  readonly signal: AbortSignal;
}

/** Gives the witness's cosignature line, or nothing where another worker has given it a later checkpoint. */
export async function addCheckpoint(witness: Witness, offer: Offer): Promise<string | undefined> {
  const { note, signal } = offer;
  const { size } = parseCheckpoint(note);
  for (let [old, tries] = [offer.old, 0]; tries < MOST_TRIES; tries++) {
    if (old > size) {
      if (old <= (await offer.signedSize())) return undefined;
      throw fork(`It has cosigned ${old} events, which is more than this ledger has signed`);
    }
    const request = [`old ${old}`, ...(await offer.proofFrom(old)).map(toBase64), '', note].join('\n');
    const { status, text } = await post(`${witness.url}/add-checkpoint`, request, signal);
    if (status === 200) return cosignatureIn(text, note, witness);
    if (status === 422) throw fork(`It has cosigned ${old} events with which this ledger does not begin`);
    if (status === 403 || status === 404) {
      const detail = `It answered ${status}, so it does not know this ledger's origin or its newest key. Give it the first line of "accpl verifier-key".`;
      throw new WitnessFailure('unknown_key', detail);
    }
    if (status !== 409) throw new WitnessFailure('bad_answer', `It answered ${status}.`);
    if (!/^(0|[1-9]\d{0,19})\n?$/.test(text)) throw new WitnessFailure('bad_answer', 'It answered 409 with no size.');
    // Where the sizes are all equal, a 409 says that the roots are not.
    if (old === size && Number(text) === size) throw fork(`It has cosigned another tree of ${size} events`);
    old = Number(text);
  }
  throw new WitnessFailure('bad_answer', `It answered 409 ${MOST_TRIES} times in a row.`);
}

function fork(cause: string): WitnessFailure {
  return new WitnessFailure('fork', `${cause}. Either a backup was restored, or another ledger signs with this key.`);
}

/** Each line is read alone, so that one of another key, in a form that is unknown here, spoils nothing. */
async function cosignatureIn(text: string, note: string, { verifier }: Witness): Promise<string> {
  for (const line of text.split('\n').filter((each) => each.startsWith(`— ${verifier.origin} `))) {
    const cosigned = readNote(note + line);
    const valid = cosigned && (await findCosignature(cosigned, verifier));
    if (valid) return valid;
  }
  throw new WitnessFailure('bad_answer', 'Its answer has no valid cosignature by its key.');
}

async function post(url: string, body: string, signal: AbortSignal): Promise<{ status: number; text: string }> {
  try {
    const response = await fetch(url, { method: 'POST', body, signal, redirect: 'manual' });
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((bytes += chunk.length) > MOST_ANSWER_BYTES)
        throw new WitnessFailure('bad_answer', 'Its answer is over 64 KiB.');
      chunks.push(chunk);
    }
    return { status: response.status, text: Buffer.concat(chunks).toString() };
  } catch (error) {
    if (error instanceof WitnessFailure) throw error;
    if (signal.aborted) throw new WitnessFailure('timeout', 'It did not answer in time.');
    const { code = 'no answer' } = ((error as Error).cause ?? {}) as { code?: string };
    throw new WitnessFailure('unreachable', `The connection failed: ${code}.`);
  }
}
