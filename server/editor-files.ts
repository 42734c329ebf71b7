import { statSync } from 'node:fs';
import type { Files } from '../language/files.ts';
import { diskFiles } from '../solver/model/disk-files.ts';

/** The disk, with the text of open editors in place of their files. An unchanged file gives the same string again. */
export class EditorFiles implements Files {
  readonly home = diskFiles.home;
  readonly list = diskFiles.list;
  /** The text in each open editor, by path. */
  readonly open = new Map<string, string>();
  private readonly saved = new Map<string, { stamp: string; text: string | undefined }>();

  read(path: string): string | undefined {
    const unsaved = this.open.get(path);
    if (unsaved !== undefined) return unsaved;
    const stamp = stampOf(path);
    let file = this.saved.get(path);
    if (file?.stamp !== stamp) this.saved.set(path, (file = { stamp, text: diskFiles.read(path) }));
    return file.text;
  }

  /** Forgets the saved files that no deck needs any more. */
  keep(needed: (path: string) => boolean): void {
    for (const path of this.saved.keys()) if (!needed(path)) this.saved.delete(path);
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return '';
  }
}
