export type { Outcome } from './expectation.js';
export { type Failure, play, type ScenarioResult } from './play.js';
export { readScenarios, type Scenario } from './scenario.js';
