import { open } from 'node:fs/promises';

/** Writes hilly, textured ground of about this many triangles, in the form that photogrammetry exports. */
export async function writeTerrain(path: string, triangles: number) {
  const cells = Math.round(Math.sqrt(triangles / 2));
  const corner = (column: number, row: number) => {
    const index = row * (cells + 1) + column + 1;
    return `${index}/${index}`;
  };
  const file = await open(path, 'w');
  async function section(size: number, statement: (column: number, row: number) => string) {
    for (let row = 0; row < size; row++) {
      let text = '';
      for (let column = 0; column < size; column++) text += `${statement(column, row)}\n`;
      await file.write(text);
    }
  }
  const share = (step: number) => (step / cells).toFixed(6);
  const height = (column: number, row: number) => Math.sin((30 * Math.hypot(column, row)) / cells) / 25;
  await section(cells + 1, (column, row) => `v ${share(column)} ${height(column, row).toFixed(6)} ${share(row)}`);
  await section(cells + 1, (column, row) => `vt ${share(column)} ${share(row)}`);
  await section(cells, (column, row) => {
    const [near, far] = [corner(column, row), corner(column + 1, row + 1)];
    return `f ${far} ${corner(column + 1, row)} ${near}\nf ${near} ${corner(column, row + 1)} ${far}`;
  });
  await file.close();
  return 2 * cells ** 2;
}
