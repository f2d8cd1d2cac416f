import { describeAgreement, type Agreement } from '#accpl';
import type { VNode } from 'preact';

export function PlainEnglish({ agreement }: { agreement: Agreement }): VNode {
  return (
    <ul class="sentences">
      {describeAgreement(agreement).map((sentence, index) => (
        <li key={index}>{sentence}</li>
      ))}
    </ul>
  );
}
