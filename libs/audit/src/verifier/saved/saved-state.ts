import { hash } from 'node:crypto';
import { records, RULES_VERSION } from '#licensing';
import type { Bookmark } from '../replayer.js';
import { BlockFile, unusableState } from './block-file.js';
import { SavedMap, type MapIndex } from './saved-map.js';

/** Where a verification with no finding ended. Hashes are in base64. */
export interface Progress {
  readonly origin: string;
  readonly mark: Bookmark;
  readonly subtrees: readonly string[];
  /** The size and root of its older checkpoint, if any, so that the same one can be given again. */
  readonly roots: readonly (readonly [number, string])[];
  /** The last event's line, and where it ends in an export as the service writes it. */
  readonly lastLine: { readonly leaf: string; readonly bytes: number; readonly end: number };
}

interface Summary {
  readonly release: string;
  readonly layout: string;
  readonly progress: Progress;
  readonly index: MapIndex;
}

/** Tells builds apart that have one version number and different records. */
const LAYOUT = hash(
  'sha256',
  JSON.stringify([RULES_VERSION, records.KINDS.map((kind) => [kind.table, kind.key, kind.columns])]),
);

/** What `accpl verify --state` keeps between runs. Opening and saving cost what the later events touch. Close it after use. */
export class SavedState {
  /** None in a new state. */
  readonly progress?: Progress;
  readonly records: SavedMap;
  private readonly file: BlockFile;

  constructor(
    readonly path: string,
    private readonly release: string,
  ) {
    this.file = new BlockFile(path);
    const summary = this.file.last && (JSON.parse(this.file.last.toString()) as Summary);
    if (summary && (summary.release !== release || summary.layout !== LAYOUT)) {
      this.file.close();
      throw unusableState(path, `was saved by another release of accpl (${summary.release})`);
    }
    this.progress = summary?.progress;
    this.records = new SavedMap(this.file, summary?.index);
  }

  save(progress: Progress): void {
    const summary: Summary = { release: this.release, layout: LAYOUT, progress, index: this.records.save() };
    this.file.commit(Buffer.from(JSON.stringify(summary)));
  }

  close(): void {
    this.records.close();
    this.file.close();
  }
}
