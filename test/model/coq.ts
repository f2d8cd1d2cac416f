import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { COQ_BUILD_DIR, MODEL_PROGRAM, PROOFS_DIR } from './paths.js';

const LIBRARY = ['-Q', '.', 'Accpl'];
const DRIVER = ['reader.ml', 'writer.ml', 'ending.ml', 'history.ml', 'main.ml'];
const ONLY_THE_CANARY = 'Axioms:\ncanary : False';

function run(program: string, args: string[]) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd: COQ_BUILD_DIR, encoding: 'utf8' });
  if (error) {
    throw new Error(`Cannot run ${program} (${error.message}). On Debian: apt-get install coq ocaml`, { cause: error });
  }
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Checks every proof from nothing, extracts the model, and compiles it with its driver. */
export function buildModel() {
  rmSync(COQ_BUILD_DIR, { recursive: true, force: true });
  const sources = readdirSync(PROOFS_DIR, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\.(v|ml)$/.test(path),
  );
  mkdirSync(COQ_BUILD_DIR);
  for (const path of sources) {
    const text = readFileSync(join(PROOFS_DIR, path), 'utf8');
    const unproved = /\b(Admitted|admit|Axioms?|Parameters?|Conjectures?)\b/.exec(text);
    if (unproved) throw new Error(`${path} holds "${unproved[0]}": everything must be proved.`);
    copyFileSync(join(PROOFS_DIR, path), join(COQ_BUILD_DIR, basename(path)));
  }

  const coqFiles = sources.map((path) => basename(path)).filter((file) => file.endsWith('.v'));
  const inOrder = run('coqdep', [...LIBRARY, '-sort', ...coqFiles]);
  for (const file of inOrder.trim().split(/\s+/)) run('coqc', [...LIBRARY, '-noglob', file]);
  run('ocamlopt', ['-o', MODEL_PROGRAM, 'model.mli', 'model.ml', ...DRIVER]);
}

/** The theorems' names. It throws unless `Print Assumptions` finds that together they rest on no axiom. */
export function provedTheorems() {
  const statements = readFileSync(join(PROOFS_DIR, 'Theorems.v'), 'utf8');
  const theorems = [...statements.matchAll(/^\s*(?:Theorem|Lemma|Corollary)\s+([\w']+)/gm)].map((match) => match[1]!);
  if (theorems.length === 0) throw new Error('Theorems.v states no theorem.');
  // One walk over them all, since they share most of their lemmas. A lemma with no proof joins them, and must be found.
  const script = [
    'From Accpl Require Import Theorems.',
    'Lemma canary : False. Admitted.',
    `Definition everything := ${[...theorems, 'canary'].map((theorem) => `let _ := @${theorem} in`).join(' ')} tt.`,
    'Print Assumptions everything.',
  ];
  writeFileSync(join(COQ_BUILD_DIR, 'Assumptions.v'), script.join('\n'));
  const printed = run('coqc', [...LIBRARY, 'Assumptions.v']).trim();
  if (printed !== ONLY_THE_CANARY)
    throw new Error(`Print Assumptions should find only the canary, and says:\n${printed}`);
  return theorems;
}
