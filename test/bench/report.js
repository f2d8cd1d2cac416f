export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value) =>
  value.toLocaleString('en-US', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

/** Collects each round's samples by name, and judges the targets on their medians. */
export class Report {
  measures = new Map();
  targets = [];
  notes = [];

  add(name, unit, value) {
    if (!Number.isFinite(value)) throw new Error(`There is no measurement of ${name}.`);
    if (!this.measures.has(name)) this.measures.set(name, { unit, samples: [] });
    this.measures.get(name).samples.push(value);
    console.error(`  ${name}: ${figure(value)} ${unit}`);
  }

  addLoad(name, { rate, p99Ms, cpuUs, failures }) {
    this.add(name, 'a second', rate);
    this.add(`${name}, p99`, 'ms', p99Ms);
    for (const [who, us] of cpuUs) if (Number.isFinite(us)) this.add(`${name}, CPU of ${who}`, 'µs', us);
    for (const [status, count] of failures) this.notes.push(`Not counted in ${name}: ${count} × ${status}.`);
  }

  has(name) {
    return this.measures.has(name);
  }

  #samples(name) {
    return this.measures.get(name).samples;
  }

  /** The ratio of two medians. `target` is `{atLeast}`, `{atMost}`, or nothing for a figure that is only reported. */
  ratio(label, name, baseName, target) {
    const [samples, base] = [this.#samples(name), this.#samples(baseName)];
    // Neighbouring runs share the machine's mood, so the spread is of each round's own ratio.
    const rounds = samples.map((value, round) => value / (base.length === samples.length ? base[round] : median(base)));
    this.#judge(label, median(samples) / median(base), rounds, '×', target);
  }

  /** A bound has to hold in the worst round. */
  bound(label, name, atMost) {
    const { samples, unit } = this.measures.get(name);
    this.#judge(label, Math.max(...samples), samples, ` ${unit}`, { atMost });
  }

  floor(label, name, atLeast) {
    const { samples, unit } = this.measures.get(name);
    this.#judge(label, Math.min(...samples), samples, ` ${unit}`, { atLeast });
  }

  #judge(label, value, rounds, unit, target) {
    const met = target && value >= (target.atLeast ?? -Infinity) && value <= (target.atMost ?? Infinity);
    this.targets.push({ label, value, rounds, unit, ...target, met });
  }

  toJSON() {
    return { measures: Object.fromEntries(this.measures), targets: this.targets, notes: this.notes };
  }

  toMarkdown() {
    const measures = [...this.measures].map(([name, { unit, samples }]) => [
      name,
      `${figure(median(samples))} ${unit}`,
      spreadOf(samples),
    ]);
    const targets = this.targets.map(({ label, value, rounds, unit, atLeast, atMost, met }) => [
      label,
      figure(value) + unit,
      spreadOf(rounds),
      met === undefined ? '' : `${atLeast === undefined ? '≤' : '≥'} ${figure(atLeast ?? atMost)}${unit}`,
      met === undefined ? '' : met ? 'met' : 'MISSED',
    ]);
    return [
      table(['measure', 'median', 'least to most'], measures),
      table(['comparison', 'result', 'least to most', 'target', 'verdict'], targets),
      ...this.notes,
    ].join('\n\n');
  }
}

function spreadOf(samples) {
  return samples.length === 1 ? 'one round' : `${figure(Math.min(...samples))} to ${figure(Math.max(...samples))}`;
}

function table(header, rows) {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
