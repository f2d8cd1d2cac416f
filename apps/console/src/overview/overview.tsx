import type { VNode } from 'preact';
import { GapNotice, PrunedNotice, withGap } from '../decisions/search-gap.js';
import { useResource } from '../service/hooks.js';
import { href } from '../shell/router.js';
import { formatNumber, humanize } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Bar, Empty, Loaded, type Tone } from '../ui/states.js';
import { ArchiveCard } from './archive-card.js';
import { DecisionChart } from './decision-chart.js';
import { DEFAULT_RANGE, RANGES } from './ranges.js';
import { CheckpointTile, CountTile, LastAuditTile } from './tiles.js';
import { WitnessesCard } from './witnesses-card.js';

export function Overview(props: { range: string | undefined }): VNode {
  const range = RANGES.find(({ name }) => name === props.range) ?? DEFAULT_RANGE;
  const stats = useResource(
    async (api) => {
      const from = new Date(Date.now() - range.ms).toISOString();
      return withGap(api, await api.call('get', '/v1/stats', { query: { from } }));
    },
    [range],
  );
  const total = (outcome: 'granted' | 'refused'): number | undefined =>
    stats.loaded?.value.buckets.reduce((sum, bucket) => sum + bucket[outcome], 0);
  const period = `in the last ${range.name}`;

  const ranges = (
    <nav class="segments" aria-label="Period">
      {RANGES.map(({ name }) => (
        <a key={name} href={href(['overview'], { range: name })} aria-current={name === range.name || undefined}>
          {humanize(name)}
        </a>
      ))}
    </nav>
  );
  return (
    <Page title="Overview" lead="What the service decided, and whether its ledger checks out." actions={ranges}>
      <PrunedNotice from={stats.loaded?.value.retainedFrom} what="This overview" />
      <GapNotice gap={stats.loaded?.value.gap} what="This overview" onRefresh={stats.reload} />
      <div class="tiles">
        <CountTile
          title="Granted"
          count={total('granted')}
          period={period}
          granted
          refunded={stats.loaded?.value.refunded}
        />
        <CountTile title="Refused" count={total('refused')} period={period} granted={false} />
        <CheckpointTile />
        <LastAuditTile />
      </div>
      <ArchiveCard />
      <WitnessesCard />
      <Loaded from={stats}>
        {({ buckets, reasons, assets }) => (
          <>
            <Card title="Decisions over time">
              {assets.length > 0 ? (
                <DecisionChart buckets={buckets} range={range} />
              ) : (
                <Empty title={`No decisions ${period}`}>
                  Each license request, granted or refused, is counted here.
                </Empty>
              )}
            </Card>
            <div class="columns">
              <Ranking
                title="Reasons for refusal"
                tone="warn"
                empty={`No refusals ${period}`}
                rows={reasons.map(({ reason, count }) => ({ label: humanize(reason), count }))}
              />
              <Ranking
                title="Busiest assets"
                tone="info"
                empty={`No requests ${period}`}
                rows={assets.map(({ asset, count }) => ({ label: asset, count, link: href(['assets', asset]) }))}
              />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

interface RankingProps {
  title: string;
  tone: Tone;
  empty: string;
  rows: { label: string; count: number; link?: string }[];
}

function Ranking({ title, tone, empty, rows }: RankingProps): VNode {
  const most = Math.max(...rows.map(({ count }) => count));
  return (
    <Card title={title}>
      {rows.length === 0 && <Empty title={empty} />}
      {rows.map(({ label, count, link }) => (
        <div key={label} class="stack tight">
          <div class="row apart">
            {link ? <a href={link}>{label}</a> : <span>{label}</span>}
            <span class="muted">{formatNumber(count)}</span>
          </div>
          <Bar label={label} value={count} of={most} tone={tone} />
        </div>
      ))}
    </Card>
  );
}
