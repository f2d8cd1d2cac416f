// Nest and Fastify ask for packages that need Node 22, for features that are not used here. `overrides` picks older
// ones, but only in a clone, so the tarball carries both frameworks as they are installed. npm cannot install a clone
// that has both `overrides` and `bundleDependencies`, so that field is in package.json only while `npm pack` runs.
// The AWS SDK is carried too: its parts ask for each other by ranges, whose later versions need Node 22.
import { readFileSync, writeFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const framework = Object.keys(manifest.dependencies).filter((name) =>
  /^@aws-sdk\/|^@nestjs\/|^@fastify\/|^fastify$/.test(name),
);
manifest.bundleDependencies = process.argv.includes('--undo') ? undefined : framework;
writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
