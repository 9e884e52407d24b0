import type { Opener } from '../format';
import { openText } from '../shared/encoding/open-text';
import { SourceEditor } from '../shared/views/source-editor';
import { foldedView } from '../shared/views/view';

/** Opens a vCard or iCalendar file. */
export const openCard: Opener = (file, reading) => {
  const content = openText(file, reading);
  const editor = new SourceEditor(content.text, reading);
  editor.scan(foldedView(editor.root));
  return {
    mediaType: /^\s*BEGIN:VCARD/.test(content.text) ? 'text/vcard' : 'text/calendar',
    write: () => content.write(editor.edits()),
  };
};
