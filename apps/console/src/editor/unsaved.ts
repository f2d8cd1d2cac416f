import type { Session } from '../service/session.js';

/** The editor's work on one agreement, or on a new one. */
export interface Unsaved {
  readonly text: string;
  /** The version that an amendment was written against. */
  readonly version?: number;
  /** What imports gave and is not issued yet. */
  readonly imported: readonly { readonly id: string; readonly text: string }[];
  /** Which of those the text began as. */
  readonly chosen?: string;
  readonly notes: readonly string[];
}

export const BLANK: Unsaved = { text: '', imported: [], notes: [] };

const nameOf = ({ caller }: Session, id: string | undefined): string => `accpl-draft ${caller.id} ${id ?? ''}`;

export function readUnsaved(session: Session, id: string | undefined): Unsaved | undefined {
  const name = nameOf(session, id);
  const json = session.unsavedTexts.get(name) ?? sessionStorage.getItem(name);
  return json === null ? undefined : (JSON.parse(json) as Unsaved);
}

/** Keeps it in this tab, or forgets it. What the browser has no room for lasts only until a reload. */
export function keepUnsaved(session: Session, id: string | undefined, unsaved: Unsaved | undefined): void {
  const name = nameOf(session, id);
  session.unsavedTexts.delete(name);
  sessionStorage.removeItem(name);
  if (!unsaved) return;
  try {
    sessionStorage.setItem(name, JSON.stringify(unsaved));
  } catch {
    session.unsavedTexts.set(name, JSON.stringify(unsaved));
  }
}

export const outlastsReload = (session: Session, id: string | undefined): boolean =>
  !session.unsavedTexts.has(nameOf(session, id));

/** Turns to one of the imported agreements, and keeps the edits of the one that it leaves. */
export function choose(unsaved: Unsaved, chosen: string | undefined): Unsaved {
  const imported = unsaved.imported.map((each) =>
    each.id === unsaved.chosen ? { ...each, text: unsaved.text } : each,
  );
  return { ...unsaved, imported, chosen, text: imported.find(({ id }) => id === chosen)?.text ?? '' };
}

/** Adds an import's agreements to those that wait, and turns to its first. */
export function withImport(unsaved: Unsaved, fresh: Unsaved['imported'], notes: readonly string[]): Unsaved {
  const ids = new Set(fresh.map(({ id }) => id));
  const left = choose(unsaved, undefined);
  const earlier = left.imported.filter(({ id }) => !ids.has(id));
  const allNotes = earlier.length > 0 ? [...new Set([...left.notes, ...notes])] : notes;
  return choose({ ...left, imported: [...earlier, ...fresh], notes: allNotes }, fresh[0]?.id);
}

/** What is left once the text is saved. */
export function afterSaving({ imported, chosen, notes }: Unsaved): Unsaved | undefined {
  const rest = imported.filter(({ id }) => id !== chosen);
  return rest[0] && choose({ ...BLANK, imported: rest, notes }, rest[0].id);
}
