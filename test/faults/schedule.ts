export const SEED = Number(process.env.FAULT_SEED ?? 1);
export const ROUNDS = Number(process.env.FAULT_ROUNDS ?? 1);
/** How many times a round has each quick fault. */
const REPEATS = Number(process.env.FAULT_REPEATS ?? 1);
const LONGEST_PAUSE_MS = 150;

export function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Each round has every fault. The seed picks their order, their victims and the pauses between them. */
export function schedule(faults: object, quickFaults: object = {}) {
  const random = seeded(SEED);
  const round = [faults, ...Array(REPEATS).fill(quickFaults)].flatMap(Object.keys);
  return Array.from({ length: ROUNDS }).flatMap(() =>
    round
      .map((name) => ({ name, order: random(2 ** 30), victim: random(2), pauseMs: random(LONGEST_PAUSE_MS) }))
      .sort((a, b) => a.order - b.order)
      .map((step) => [step.name, step] as const),
  );
}
