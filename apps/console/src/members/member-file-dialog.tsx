import { LIMITS } from '#accpl';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { errorWords } from '../service/error-words.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { Dialog, DialogButtons } from '../ui/dialog.js';
import { bytesOf } from '../ui/files.js';
import { Field, Form, type Values } from '../ui/form.js';
import { Notice } from '../ui/states.js';
import { asSentence, FileQuestion, type Topic } from './file-questions.js';
import { type CheckedFile, MemberUpload, type UploadTarget } from './member-upload.js';
import { rosterName } from './rosters.js';

const NONE_ASKED: { topics: readonly Topic[]; doubt?: string } = { topics: [] };

/** The whole file is checked, and shown as it was read, before any of it is sent. */
export function MemberFileDialog(target: UploadTarget): VNode {
  const { api } = useSession();
  const roster = rosterName(target.roster);
  const [file, setFile] = useState<CheckedFile>();
  const [asked, setAsked] = useState(NONE_ASKED);
  const read = useAction(async (answers: Values, form: HTMLFormElement) => {
    // The reader brings a CSV parser, which no other screen needs.
    const [bytes, { losingDates, Question, readMembers }] = await Promise.all([
      bytesOf(form, 'file'),
      import('#formats/sheets'),
    ]);
    try {
      const sheet = readMembers(bytes, answers);
      const losing = await losingDates(() => sheet.rows(), {
        find: (member) => api.membership(roster, member),
        all: () => api.members(roster, { limit: LIMITS.page }),
      });
      setFile({ sheet, losing });
    } catch (error) {
      setAsked({ topics: asked.topics });
      if (!(error instanceof Question)) throw error;
      setAsked({ topics: [...new Set([...asked.topics, error.about])], doubt: asSentence(errorWords(error)) });
    }
  });
  return (
    <Dialog title={`Add to ${target.roster.name} from a file`} onClose={target.onClose}>
      {file ? (
        <MemberUpload {...target} {...file} />
      ) : (
        <Form onSubmit={read.run}>
          <p class="muted">
            A list with one name on each line, or a CSV of <code>member,from,until</code>. Bare dates are UTC days.
          </p>
          {/* Answers about one file say nothing of the next. */}
          <div onChange={() => setAsked(NONE_ASKED)}>
            <Field label="File" name="file" type="file" required />
          </div>
          {asked.doubt && <Notice tone="warn">{asked.doubt}</Notice>}
          {asked.topics.map((topic) => (
            <FileQuestion key={topic} topic={topic} />
          ))}
          <DialogButtons verb="Check file" action={read} onCancel={target.onClose} />
        </Form>
      )}
    </Dialog>
  );
}
