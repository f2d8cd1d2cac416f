import { dirname, isAbsolute, join } from 'node:path';
import type { Command } from 'commander';
import type { Agreement } from '#accpl';
import type { ScenarioResult } from '#licensing/scenarios';
import { inputName, readActiveAgreements, readInput } from '../input.js';
import { EXIT, type JsonOption, jsonOption, plural, printNote, report } from '../output.js';

type Played = ScenarioResult & { readonly file: string };

export function addTest(program: Command): void {
  program
    .command('test')
    .description("play scenarios through the service's own rules, on a pretend clock")
    .argument('<files...>', 'YAML or JSON, each with one scenario or a list of them')
    .addOption(jsonOption())
    .action(async (files: string[], options: JsonOption) => {
      const results: Played[] = [];
      for (const file of files) results.push(...(await playFile(file)));
      const failed = results.filter(({ failures }) => failures.length > 0);
      const json = results.map(({ name, failures, outcomes }) => ({ name, passed: failures.length === 0, outcomes }));
      report(options, json, () => [
        ...results.flatMap(resultLines),
        `${plural(results.length, 'scenario')}: ${results.length - failed.length} passed, ${failed.length} failed.`,
      ]);
      if (options.json) failed.flatMap(resultLines).forEach(printNote);
      if (failed.length > 0) process.exitCode = EXIT.refused;
    });
}

async function playFile(file: string): Promise<Played[]> {
  const { play, readScenarios } = await import('#licensing/scenarios');
  return readInput(file, async (text) => {
    const scenarios = readScenarios(text);
    const agreements = new Map<string, Agreement[]>();
    for (const { path } of scenarios.flatMap((scenario) => scenario.agreements)) {
      if (agreements.has(path)) continue;
      agreements.set(path, await readActiveAgreements(isAbsolute(path) ? path : join(dirname(file), path)));
    }
    return scenarios.map((scenario) => ({ ...play(scenario, agreements), file }));
  });
}

function resultLines({ file, name, failures }: Played): string[] {
  return [
    `${failures.length === 0 ? 'pass' : 'FAIL'}  ${name}`,
    ...failures.map(
      ({ line, step, kind, detail }) => `  ${inputName(file)}:${line}: step ${step} (${kind}): ${detail}`,
    ),
  ];
}
