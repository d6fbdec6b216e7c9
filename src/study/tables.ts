import type { StudyRow } from './plan.ts';

/** A spreadsheet runs a cell that starts so, even in quotes. Some locales also start a cell after a semicolon. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function csvCell(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = value.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A header and a line for each row, with the names that JSON has. */
export function toCsv(rows: readonly StudyRow[]): string {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.map(csvCell).join()).join('\n');
}

/** An array, with a line for each row. */
export function toJson(rows: readonly StudyRow[]): string {
  return `[\n${rows.map((row) => `  ${JSON.stringify(row)}`).join(',\n')}\n]`;
}
