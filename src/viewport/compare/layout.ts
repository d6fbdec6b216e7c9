// Where the parts of a comparison lie, in the view and in an exported picture alike. All is in pixels from the top left.
import { MathUtils } from 'three';
import type { Spot } from '../../state/comparing.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** A part of one algorithm's picture, and where it is shown. */
export interface Piece {
  readonly source: Rect;
  readonly target: Rect;
}

export interface Grid {
  /** What each algorithm draws. A cell shows as much of its middle as fits. */
  readonly picture: Size;
  /** As much as every cell shows. */
  readonly common: Size;
  readonly cells: readonly Piece[];
}

export const MAGNIFICATION = 4;

/** Width over height of the picture that a cell should hold as large as it can. */
const PICTURE_ASPECT = 1.15;
/** Cells of one size compare best, so they win unless they are this much smaller. */
const UNEVEN_WEIGHT = 0.7;
/** As fractions of the shorter side of the view, and of a cell. */
const LENS_SIDE = { beside: 0.3, inCell: 0.6 };

function rowCount(count: number, { width, height }: Size): number {
  const scores = Array.from({ length: count }, (_, index) => {
    const rows = index + 1;
    const room = Math.min(width / Math.ceil(count / rows) / PICTURE_ASPECT, height / rows);
    return count % rows === 0 ? room : UNEVEN_WEIGHT * room;
  });
  return scores.indexOf(Math.max(...scores)) + 1;
}

/** Where one of so many equal parts of a length starts, and how long it is, in whole pixels. */
function share(length: number, parts: number, index: number): number[] {
  const [start, end] = [index, index + 1].map((edge) => Math.round((length * edge) / parts));
  return [start, end - start];
}

/** Cells that cover the view. If the rows cannot hold equally many, the last have fewer and wider ones. */
export function gridOf(count: number, view: Size): Grid {
  const rows = rowCount(count, view);
  const targets = Array.from({ length: rows }, (_, row) => {
    const columns = Math.floor(count / rows) + Number(row < count % rows);
    const [y, height] = share(view.height, rows, row);
    return Array.from({ length: columns }, (_, column) => {
      const [x, width] = share(view.width, columns, column);
      return { x, y, width, height };
    });
  }).flat();
  const sizeBy = (pick: typeof Math.min): Size => ({
    width: Math.max(pick(...targets.map(({ width }) => width)), 1),
    height: Math.max(pick(...targets.map(({ height }) => height)), 1),
  });
  const picture = sizeBy(Math.max);
  const cells = targets.map((target) => ({ source: middleOf(picture, target), target }));
  return { picture, common: sizeBy(Math.min), cells };
}

function middleOf(whole: Size, { width, height }: Size): Rect {
  return { x: Math.floor((whole.width - width) / 2), y: Math.floor((whole.height - height) / 2), width, height };
}

/** A rectangle as near to being round a point as it can be inside the bounds. */
function around(x: number, y: number, { width, height }: Size, bounds: Rect): Rect {
  return {
    x: MathUtils.clamp(Math.round(x - width / 2), bounds.x, bounds.x + bounds.width - width),
    y: MathUtils.clamp(Math.round(y - height / 2), bounds.y, bounds.y + bounds.height - height),
    width,
    height,
  };
}

/** The square that is magnified, and the size that it gets. Each of its pixels becomes a whole number of them. */
function magnified({ x, y }: Spot, bounds: Rect, fraction: number): [Rect, Size] {
  const side = Math.max(Math.floor((fraction * Math.min(bounds.width, bounds.height)) / MAGNIFICATION), 1);
  const source = around(
    bounds.x + x * bounds.width,
    bounds.y + y * bounds.height,
    { width: side, height: side },
    bounds,
  );
  return [source, { width: MAGNIFICATION * side, height: MAGNIFICATION * side }];
}

/** Two lenses on one spot, side by side: below it, clear of the labels, or else above. */
export function lensPair(spot: Spot, { width, height }: Size): Piece[] {
  const view = { x: 0, y: 0, width, height };
  const [source, lens] = magnified(spot, view, LENS_SIDE.beside);
  const [x, y] = [source.x + source.width / 2, source.y + source.height / 2];
  const lift = (spot.y > 0.64 ? -1 : 1) * (lens.height / 2 + 0.75 * source.height);
  const both = around(x, y + lift, { ...lens, width: 2 * lens.width }, view);
  return [0, 1].map((index) => ({ source, target: { ...lens, x: both.x + index * lens.width, y: both.y } }));
}

/** A lens in each cell, over the spot that it shows. */
export function gridLenses(spot: Spot, { picture, common, cells }: Grid): Piece[] {
  const [source, lens] = magnified(spot, middleOf(picture, common), LENS_SIDE.inCell);
  return cells.map(({ source: shown, target }) => {
    const x = target.x + source.x - shown.x + source.width / 2;
    const y = target.y + source.y - shown.y + source.height / 2;
    return { source, target: around(x, y, lens, target) };
  });
}
