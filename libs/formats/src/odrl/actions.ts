import { normalizeAction } from '#accpl';
import { invalid, quote } from './report.js';
import { localName, ODRL_1, odrlWord, OWN, words } from './vocabulary.js';

/** `includedIn`, from the ODRL 2.2 vocabulary. */
const INCLUDES = new Map([
  [
    'use',
    words(`acceptTracking aggregate annotate anonymize archive attribute compensate concurrentUse delete derive digitize
      distribute ensureExclusivity execute grantUse include index inform install modify move nextPolicy obtainConsent
      play present print read reproduce reviewPolicy stream synchronize textToSpeech transform translate uninstall
      watermark`),
  ],
  ['play', ['display']],
  ['reproduce', ['extract']],
  ['transfer', ['give', 'sell']],
]);

const DEPRECATED = new Set(
  words(`adHocShare append appendTo attachPolicy attachSource commercialize copy export extractChar extractPage
    extractWord lease lend license pay preview secondaryUse share shareAlike write writeTo`),
);

function descendants(word: string): string[] {
  return [word, ...(INCLUDES.get(word) ?? []).flatMap(descendants)];
}

/** ODRL's spelling of each of its actions, by ACCPL's lower-case one. */
const SPELLINGS = new Map(['use', 'transfer'].flatMap(descendants).map((word) => [word.toLowerCase(), word]));
const FAMILIES = new Map(
  [...SPELLINGS].map(([name, word]) => [name, descendants(word).map((member) => member.toLowerCase())]),
);

export interface Action {
  readonly name: string;
  /** The action itself, then each that it includes. */
  readonly family: readonly string[];
  /** False where the vocabulary does not say what includes the action, so that it might overlap any other. */
  readonly placed: boolean;
}

export function odrlSpelling(name: string): string | undefined {
  return SPELLINGS.get(name);
}

export function familyOf(name: string): readonly string[] {
  return FAMILIES.get(name) ?? [name];
}

export function actionOf(term: string): Action {
  const word = odrlWord(term);
  const name = normalizeAction(word ?? localName(term), 'action');
  if (word !== undefined && SPELLINGS.get(name) === word) return { name, family: familyOf(name), placed: true };
  if (word !== undefined && !DEPRECATED.has(word)) {
    throw invalid(`${quote(word)} is not an ODRL action; a profile's own action needs its full IRI`);
  }
  // ODRL 1.1 and RightsML 1 use ODRL's words in ODRL's sense, but none of their actions includes another.
  const sharesWords = term.startsWith(ODRL_1) || term.startsWith('http://iptc.org/std/RightsML/') || OWN.test(term);
  if (word === undefined && SPELLINGS.has(name) && !sharesWords) {
    throw invalid(`the action ${quote(term)} is not ODRL's ${name}, but would get the same name`);
  }
  return { name, family: [name], placed: false };
}

/** Whether doing `name` can be doing `prohibited`: it is that action, is included in it, or includes it. */
export function overlaps(name: string, prohibited: Action): boolean {
  return prohibited.family.includes(name) || familyOf(name).includes(prohibited.name);
}
