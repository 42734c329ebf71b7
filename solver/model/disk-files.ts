import { readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Files } from '../../language/files.ts';
import { decode } from '../../language/source.ts';

export const diskFiles: Files = {
  home: homedir(),
  read(path) {
    const bytes = diskFiles.readBytes(path);
    return bytes && decode(bytes);
  },
  readBytes(path) {
    try {
      // A pipe or a device might never end.
      if (!statSync(path).isFile()) throw new Error('it is not a plain file');
      return readFileSync(path);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  },
  list(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
};
