import { answerOf, environmentOf, evaluate, parseAgreement } from '#accpl';

const RULE = 'agreement for {Alice, Bob} about "The Report" with true -> and[Alice, count[2]] =>_id1 print.';
const RUN_MS = 500;
const REPEATS = 100;

/** Half are permitted. For the others, accpl also words the reason. */
const CASES = [
  { subject: 'Alice', used: 0, permitted: true },
  { subject: 'Bob', used: 0, permitted: false },
  { subject: 'Alice', used: 1, permitted: true },
  { subject: 'Alice', used: 2, permitted: false },
].map((each) => ({ ...each, action: 'print', asset: 'The Report' }));

export async function measure({ report, options }) {
  const { casbinEngine, cedarEngine } = await import('../peers/policy-engines.js');
  const engines = Object.entries({ accpl: accplEngine(), casbin: await casbinEngine(), 'cedar-wasm': cedarEngine() });
  // Round 0 warms up.
  for (let round = 0; round <= options.rounds; round++) {
    for (const [name, engine] of engines) {
      const rate = decisionsPerSecond(name, CASES.map(engine));
      if (round > 0) report.add(`${name}, in process`, 'a second', rate);
    }
  }
  report.ratio('the evaluator, to casbin', 'accpl, in process', 'casbin, in process', { atLeast: 3 });
  report.ratio('the evaluator, to cedar-wasm', 'accpl, in process', 'cedar-wasm, in process', { atLeast: 50 });
}

function accplEngine() {
  const agreement = parseAgreement(RULE);
  return ({ subject, action, asset, used }) => {
    const environment = environmentOf(agreement, [{ subject: 'Alice', policy: 'id1', count: used }]);
    const request = { subject, action, asset };
    return () => answerOf(evaluate(agreement, environment, request, 0)) === 'Permitted';
  };
}

function decisionsPerSecond(name, deciders) {
  const startMs = performance.now();
  let decisions = 0;
  while (performance.now() - startMs < RUN_MS) {
    for (let step = 0; step < REPEATS * CASES.length; step++, decisions++) {
      const index = step % CASES.length;
      if (deciders[index]() !== CASES[index].permitted) throw new Error(`${name} got case ${index + 1} wrong.`);
    }
  }
  return (decisions / (performance.now() - startMs)) * 1000;
}
