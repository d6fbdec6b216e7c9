import { LF } from './bytes.ts';
import { Cursor } from './cursor.ts';

/** A cursor over a copy of a whole text, for formats in which a line's end is only a blank. */
export class Words extends Cursor {
  private readonly end: number;

  constructor(text: Uint8Array) {
    super();
    this.end = text.length;
    // A cursor stops only at a line's end, which the last line may lack.
    this.bytes = new Uint8Array(text.length + 2).fill(LF, text.length);
    this.bytes.set(text);
  }

  /** Moves to the next word, on whatever line. False at the end of the text. */
  hasMore(): boolean {
    while (this.at < this.end && !this.hasWord()) this.nextLine();
    return this.at < this.end;
  }
}
