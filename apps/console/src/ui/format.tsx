import type { VNode } from 'preact';

const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium', hourCycle: 'h23' });

export const formatNumber = (value: number): string => value.toLocaleString();

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** `limit_reached` becomes "Limit reached". */
export const humanize = (code: string): string => code.charAt(0).toUpperCase() + code.slice(1).replace(/[_-]/g, ' ');

/** An agreement can have 100,000 subjects. */
export function someNames(names: readonly string[], most = 3): string {
  if (names.length <= most + 1) return names.join(', ');
  return `${names.slice(0, most).join(', ')} and ${formatNumber(names.length - most)} more`;
}

/** Shown in the reader's zone, with the ledger's exact UTC time on hover. */
export function Time({ value, muted }: { value: string; muted?: boolean }): VNode {
  return (
    <time class={muted ? 'muted' : undefined} dateTime={value} title={value}>
      {dateAndTime.format(new Date(value))}
    </time>
  );
}

/** The service's own sentence, with its times shown like all others. One inside a constraint stays as written. */
export function WithTimes({ text }: { text: string }): VNode {
  const parts = text.split(/(?<= (?:at|until|is|since) )(\d{4}-\d\d-\d\dT[\d:.]+Z)/);
  const isTime = (part: string, index: number): boolean => index % 2 === 1 && !Number.isNaN(Date.parse(part));
  return <>{parts.map((part, index) => (isTime(part, index) ? <Time key={index} value={part} /> : part))}</>;
}
