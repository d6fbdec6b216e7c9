/** Width over height of the picture that a cell should hold as large as it can. */
const PICTURE_ASPECT = 1.15;

/** The columns and rows that suit so many cells in a view of this width over height. */
export function gridShape(count: number, aspect: number): { columns: number; rows: number } {
  const shapes = Array.from({ length: count }, (_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(count / (index + 1))];
    return { columns, rows, pictureHeight: Math.min(aspect / columns / PICTURE_ASPECT, 1 / rows) };
  });
  return shapes.reduce((best, shape) => (shape.pictureHeight > best.pictureHeight ? shape : best));
}
