/** A suite is a file in `suites/` whose default export takes this and prints Markdown. Its name is the file's. */
export interface Bench {
  /** Asks for just enough work to show that the suite runs. */
  quick: boolean;
  /** A folder for pictures of what was measured, if they are wanted. */
  pictures?: string;
}

export type Suite = (bench: Bench) => Promise<void>;

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printTable(title: string, head: string[], rows: string[][]) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const lines = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`,
  );
  console.log(`### ${title}\n\n${lines.join('\n')}\n`);
}
