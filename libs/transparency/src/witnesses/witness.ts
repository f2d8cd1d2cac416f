import { SetupError, type WitnessSettings } from '#ledger/settings';
import { equalBytes, parseWitnessKeys, type VerifierKey } from '#transparency/merkle';

export interface Witness {
  /** The verifier key as it was given, under which its cosignatures are kept. */
  readonly key: string;
  readonly url: string;
  readonly verifier: VerifierKey;
}

/** Throws for a key that is no witness's, and for one that would count twice towards the quorum. */
export async function readWitnesses({ witnesses: listed }: WitnessSettings): Promise<Witness[]> {
  const witnesses: Witness[] = [];
  for (const { key, url } of listed) {
    const refuse = (cause: string): never => {
      throw new SetupError(`Witness ${witnesses.length + 1} of ACCPL_WITNESSES cannot be used: ${cause}.`);
    };
    const keys = await parseWitnessKeys(key).catch(({ message }: Error) => refuse(message.replace('line 1: ', '')));
    const [verifier] = keys as [VerifierKey];
    const isSame = ({ verifier: other }: Witness): boolean =>
      other.origin === verifier.origin || equalBytes(other.publicKey, verifier.publicKey);
    if (witnesses.some(isSame)) refuse('an earlier one has its name or its key');
    witnesses.push({ key, url, verifier });
  }
  return witnesses;
}
