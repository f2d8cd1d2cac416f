import type { Answers } from '#formats/sheets';
import type { VNode } from 'preact';
import { LOCAL_ZONE } from '../ui/days.js';
import { Choice } from '../ui/form.js';

export type Topic = keyof Answers;
type Options = readonly (readonly [value: string, label: string])[];

const QUESTIONS: Readonly<Record<Topic, { label: string; options: () => Options }>> = {
  dateOrder: {
    label: 'How are its dates written?',
    options: () => [
      ['day-first', 'Day first: 31/01/2027'],
      ['month-first', 'Month first: 01/31/2027'],
      ['year-first', 'Year first: 27/01/31'],
    ],
  },
  timeZone: {
    label: 'Which zone are its times in?',
    options: () => [...new Set([LOCAL_ZONE, 'UTC', ...Intl.supportedValuesOf('timeZone')])].map((zone) => [zone, zone]),
  },
  encoding: {
    label: 'Which script are its names in?',
    options: () => [
      ['windows-1252', 'Western European'],
      ['macintosh', 'Western European, from a Mac'],
      ['windows-1250', 'Central European'],
      ['windows-1251', 'Cyrillic'],
      ['windows-1253', 'Greek'],
      ['windows-1254', 'Turkish'],
      ['windows-1255', 'Hebrew'],
      ['windows-1256', 'Arabic'],
      ['windows-874', 'Thai'],
      ['shift_jis', 'Japanese'],
      ['gb18030', 'Simplified Chinese'],
      ['big5', 'Traditional Chinese'],
      ['euc-kr', 'Korean'],
    ],
  },
  labels: {
    label: 'What are such lines?',
    options: () => [
      ['skip', 'Titles or totals: leave them out'],
      ['keep', 'Names: add them'],
    ],
  },
};

/** Asks what a file leaves open. It starts with no answer, so that none is given by a stray Enter. */
export function FileQuestion({ topic }: { topic: Topic }): VNode {
  const { label, options } = QUESTIONS[topic];
  return <Choice label={label} name={topic} options={[['', 'Choose…'], ...options()]} />;
}

/** The reader's words are written to follow a file's name. */
export function asSentence(words: string): string {
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}
