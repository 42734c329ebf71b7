export interface Table {
  columns: string[];
  rows: (string | number | undefined)[][];
}

/** RFC 4180, with numbers in full. A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
export function csvOf({ columns, rows }: Table): string {
  const cell = (value: string | number | undefined): string => {
    if (typeof value !== 'string') return Number.isFinite(value) ? String(value) : '';
    const text = value.replace(/^[=+\-@\t\r]/, "'$&");
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return [columns, ...rows].map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}
