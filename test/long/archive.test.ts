import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe } from 'vitest';
import { archiveCases, type ArchivePlace } from '../support/archive-cases.js';
import { archiveServiceCases } from '../support/archive-service-cases.js';
import { removeFolder, temporaryFolder } from '../support/index.js';

const root = temporaryFolder();
const folder: ArchivePlace = {
  urlOf: (prefix) => pathToFileURL(join(root, prefix)).href,
  overwrite: (prefix, name, bytes) =>
    bytes ? writeFile(join(root, prefix, name), bytes) : rm(join(root, prefix, name)),
};
afterAll(() => removeFolder(root));

describe('in a folder', () => archiveCases(folder));
describe('a service with its archive in a folder', () => archiveServiceCases(folder));
