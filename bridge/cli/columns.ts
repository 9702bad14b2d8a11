/** Lays rows out in columns, for a terminal or a spreadsheet. */

export function aligned(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = (rows[0] ?? []).map((_, column) => widthOf(column));
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
  );
}

/** A spreadsheet would run `=1` as a formula, and turn `07` into 7 and `1-2` into a date. */
export function csvCell(value = '', delimiter = ','): string {
  const guarded = /^(\s*[=+\-@]|['\t\r]|0\d+$|\d+[-.eE]\d+$)/.test(value) ? `'${value}` : value;
  return guarded.includes(delimiter) || /["\n\r]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
