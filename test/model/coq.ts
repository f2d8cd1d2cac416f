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

const compile = (file: string) => run('coqc', [...LIBRARY, '-noglob', file]);

/** Checks every proof from nothing, and compiles the extracted model with its driver. Gives the theorems' names. */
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
  const inOrder = run('coqdep', [...LIBRARY, '-sort', ...coqFiles])
    .trim()
    .split(/\s+/)
    .map((file) => basename(file));
  const lemmas = readdirSync(join(PROOFS_DIR, 'lemmas'));
  const isProof = (file: string) => file === 'Theorems.v' || lemmas.includes(file);
  for (const file of inOrder.filter((each) => !isProof(each))) compile(file);
  run('ocamlopt', ['-o', MODEL_PROGRAM, 'model.mli', 'model.ml', ...DRIVER]);
  return checkProofs(inOrder.filter(isProof));
}

/** The files become the modules of one, since Coq takes longer to start than to check most of them. */
function checkProofs(files: string[]) {
  const read = (file: string) => readFileSync(join(COQ_BUILD_DIR, file), 'utf8');
  const modules = files.map((file) => {
    const name = basename(file, '.v');
    const text = read(file).replace(
      /^From Accpl Require (Import |Export |)(.*)\.$/gm,
      (_, how: string, needed: string) =>
        needed
          .split(' ')
          .map((each) => (files.includes(`${each}.v`) ? how && `${how}${each}.` : `From Accpl Require ${how}${each}.`))
          .join(' '),
    );
    return `Module ${name}.\n${text}End ${name}.`;
  });
  const theorems = [...read('Theorems.v').matchAll(/^\s*(?:Theorem|Lemma|Corollary)\s+([\w']+)/gm)].map(
    (match) => match[1]!,
  );
  if (theorems.length === 0) throw new Error('Theorems.v states no theorem.');
  // One walk for all the theorems, which share most of their lemmas. A lemma with no proof joins them, and must be found.
  const everything = ['Canary.canary_used', ...theorems.map((theorem) => `Theorems.${theorem}`)];
  const script = [
    'Set Warnings "-require-in-module".',
    ...modules,
    'Lemma canary : False. Admitted.',
    'Module Canary. Theorem canary_used : False. Proof. exact canary. Qed. End Canary.',
    `Definition everything := ${everything.map((theorem) => `let _ := @${theorem} in`).join(' ')} tt.`,
    'Print Assumptions everything.',
  ];
  writeFileSync(join(COQ_BUILD_DIR, 'AllProofs.v'), script.join('\n'));
  const printed = compile('AllProofs.v').trim();
  if (printed === ONLY_THE_CANARY) return theorems;
  throw new Error(`Print Assumptions should find only the canary, and says:\n${printed}`);
}
