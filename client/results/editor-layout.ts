// The layout that VS Code's commands `vscode.getEditorLayout` and `vscode.setEditorLayout` take. Nested groups
// alternate between columns and rows, and sizes count only in proportion to their siblings.
interface Group {
  size?: number;
  groups?: Group[];
}

export interface EditorLayout {
  orientation: number;
  groups: Group[];
}

const COLUMNS = 0;
const EDITORS_SHARE = 0.36;
const RESULTS: Group[] = [{ size: 0.37, groups: [{ size: 0.58 }, { size: 0.42 }] }, { size: 0.27 }];

/** Adds three groups to the right of the present ones: two above each other, then a tall one. */
export function withResultGroups({ orientation, groups }: EditorLayout): EditorLayout {
  const columns = orientation === COLUMNS || groups.length === 1 ? groups : [{ groups }];
  const width = columns.reduce((sum, { size }) => sum + (size || 1), 0);
  const narrowed = columns.map((column) => ({ ...column, size: (EDITORS_SHARE * (column.size || 1)) / width }));
  return { orientation: COLUMNS, groups: [...narrowed, ...RESULTS] };
}
