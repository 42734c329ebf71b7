/** A file of a deck, with plain line ends, blanks, quotes and minus signs. Columns are those of the file as saved. */
export interface Source {
  /** Absolute path, or `<stdin>`. */
  path: string;
  text: string;
  /** Where the file has a typographic form of the text's blank, quote or minus sign. */
  typographic?: number[];
}

const TYPOGRAPHIC = /([\u00a0\u2007\u202f])|([\u2018\u2019])|([\u201c\u201d])|[\u2010-\u2014\u2212]/g;

export function sourceOf(path: string, text: string): Source {
  const typographic: number[] = [];
  const plain = text
    .slice(text.startsWith('\ufeff') ? 1 : 0)
    .replace(/\r\n?/g, '\n')
    .replace(/[\0\t\f\cZ\ufeff]/g, ' ')
    .replace(TYPOGRAPHIC, (_, blank?: string, single?: string, double?: string, offset = 0) => {
      typographic.push(offset as number);
      return blank ? ' ' : single ? "'" : double ? '"' : '-';
    });
  return { path, text: plain, typographic };
}

function encodingOf(bytes: Uint8Array): string {
  // UTF-16 shows by its byte order mark, or by the zero half of its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] > 0)) return 'utf-16be';
  return 'utf-8';
}

/** For text that comes in pieces, of which this is the first. What is not Unicode is replaced. */
export const decoderFor = (start: Uint8Array): InstanceType<typeof TextDecoder> => new TextDecoder(encodingOf(start));

// What Windows-1252 has at 0x91 to 0x96. Some versions of Node decode it as Latin-1, which has controls there.
const WINDOWS_PUNCTUATION = '\u2018\u2019\u201c\u201d\u2022\u2013';

/** The text of a file in UTF-8, UTF-16 or a Windows code page. */
export function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder('latin1').decode(bytes);
    return text.replace(/[\u0091-\u0096]/g, (control) => WINDOWS_PUNCTUATION[control.charCodeAt(0) - 0x91]);
  }
}
