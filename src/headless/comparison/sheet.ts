import { ERROR_COLORS, type Verdict } from '../../viewport/compare/error-painter.ts';
import type { Piece, Rect, Size } from '../../viewport/compare/layout.ts';
import { figuresOf, REASONS, SCALE_ENDS } from '../../viewport/compare/legend.ts';

const INK = { text: '#eceef2', muted: '#a3aab8', plate: 'rgb(26 29 35 / 92%)', gap: '#1a1d23', line: '#fff' };
/** The side of a square as large as a common view. On a picture of that area, a unit of the labels is a pixel. */
const COMMON_SIDE = 720;
/** Smaller labels could not be read. */
const LEAST_UNIT = 0.75;

/** A picture that is put together from others, and labelled as the view labels them. Places are in pixels. */
export class Sheet {
  /** The length that the labels are measured in, which grows with the picture. */
  readonly #unit: number;
  readonly #context: OffscreenCanvasRenderingContext2D;

  constructor({ width, height }: Size) {
    this.#unit = Math.max(Math.sqrt(width * height) / COMMON_SIDE, LEAST_UNIT);
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error(`${width}x${height} is more than this browser can draw`);
    this.#context = Object.assign(context, { imageSmoothingEnabled: false, textBaseline: 'middle' });
  }

  /** Draws a piece of each PNG file. */
  async paste(pngs: readonly Blob[], pieces: readonly Piece[]): Promise<void> {
    for (const [index, { source: from, target: to }] of pieces.entries()) {
      const picture = await createImageBitmap(pngs[index]);
      this.#context.drawImage(picture, from.x, from.y, from.width, from.height, to.x, to.y, to.width, to.height);
      picture.close();
    }
  }

  frame({ x, y, width, height }: Rect, ink: 'gap' | 'line'): void {
    Object.assign(this.#context, { strokeStyle: INK[ink], lineWidth: 2 * Math.round(this.#unit) });
    this.#context.strokeRect(x, y, width, height);
  }

  /** In a top corner of a part of the picture, which it does not leave. */
  label(text: string, within: Rect, corner: 'left' | 'right' = 'left'): void {
    const unit = this.#unit;
    const [margin, padding, height] = [6 * unit, 7 * unit, 22 * unit];
    this.#setFont(13, 600);
    const width = Math.min(this.#context.measureText(text).width + 2 * padding, within.width - 2 * margin);
    if (width <= 2 * padding) return;
    const x = corner === 'left' ? within.x + margin : within.x + within.width - margin - width;
    this.#plate({ x, y: within.y + margin, width, height });
    this.#write(text, 'text', x + padding, within.y + margin + height / 2, width - 2 * padding);
  }

  /** The error view's, in the top right corner. */
  legend(title: string, about: string | undefined, verdict: Verdict): void {
    const context = this.#context;
    const [width, height, padding] = [228, about ? 124 : 107, 12];
    const inner = width - 2 * padding;
    // It shrinks rather than cover a small picture.
    const scale = Math.min(this.#unit, (0.5 * context.canvas.width) / width, (0.5 * context.canvas.height) / height);
    const unit = this.#unit;
    const write = (text: string, ink: 'text' | 'muted', x: number, y: number, room = inner) =>
      this.#write(text, ink, unit * x, unit * y, unit * room);
    context.save();
    context.translate(context.canvas.width - scale * (width + padding), scale * padding);
    context.scale(scale / unit, scale / unit);
    this.#plate({ x: 0, y: 0, width: unit * width, height: unit * height });
    context.translate(unit * padding, 0);
    this.#setFont(12, 600);
    write(title, 'text', 0, 18);
    this.#setFont(12, 400);
    if (about) write(about, 'muted', 0, 35);
    if (about) context.translate(0, unit * 17);
    const ramp = context.createLinearGradient(0, 0, unit * inner, 0);
    [ERROR_COLORS.tooDark, '#383838', ERROR_COLORS.tooBright].forEach((color, at) => ramp.addColorStop(at / 2, color));
    context.fillStyle = ramp;
    context.fillRect(0, unit * 32, unit * inner, unit * 8);
    write(SCALE_ENDS[0], 'muted', 0, 51);
    write(SCALE_ENDS[1], 'muted', inner - context.measureText(SCALE_ENDS[1]).width / unit, 51);
    if (typeof verdict === 'string') write(REASONS[verdict], 'muted', 0, 82);
    else {
      figuresOf(verdict).forEach(([name, value], column) => {
        this.#setFont(12, 400);
        write(name, 'muted', 78 * column, 73);
        this.#setFont(14, 600);
        write(value, 'text', 78 * column, 91, 72);
      });
    }
    context.restore();
  }

  toPng(): Promise<Blob> {
    return this.#context.canvas.convertToBlob();
  }

  #setFont(size: number, weight: number): void {
    this.#context.font = `${weight} ${size * this.#unit}px system-ui, sans-serif`;
  }

  #plate({ x, y, width, height }: Rect): void {
    const context = this.#context;
    context.fillStyle = INK.plate;
    context.beginPath();
    context.roundRect(x, y, width, height, 6 * this.#unit);
    context.fill();
  }

  #write(text: string, ink: 'text' | 'muted', x: number, y: number, room: number): void {
    this.#context.fillStyle = INK[ink];
    this.#context.fillText(text, x, y, room);
  }
}
