import { toIndexedMesh } from '../mesh/indexed-mesh.ts';
import { FLAT } from '../mesh/triangle-soup.ts';
import type { Model } from '../model.ts';
import { HASH } from '../text/bytes.ts';
import { Cursor, keywordCode } from '../text/cursor.ts';
import { asAsciiCompatible } from '../text/encoding.ts';
import { wholeLines } from '../text/whole-lines.ts';
import { Warnings } from '../warnings.ts';
import { Faces, type FaceStyle } from './faces.ts';
import { VertexLists } from './vertex-lists.ts';

const [V, VT, VN, F, L, P, G, O, S] = 'v vt vn f l p g o s'.split(' ').map(keywordCode);
const [USEMTL, MTLLIB, SURF, MRGB] = ['usemtl', 'mtllib', 'surf', 'MRGB'].map(keywordCode);

/** The number of `key` in order of first appearance. */
function numberOf(numbers: Map<string, number>, key: string): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}

class ObjReader {
  private readonly cursor = new Cursor();
  private readonly warnings = new Warnings();
  private readonly lists = new VertexLists();
  private readonly faces = new Faces(this.lists, this.warnings);
  private readonly materials = new Map<string, number>();
  private readonly smoothingGroups = new Map<string, number>();

  readBlock(bytes: Uint8Array): void {
    const { cursor, lists } = this;
    cursor.bytes = bytes;
    for (cursor.at = 0; cursor.at < bytes.length; cursor.nextLine()) {
      if (cursor.hasWord()) this.readStatement(cursor.keyword());
      else if (cursor.take(HASH) && cursor.keyword() === MRGB) lists.addPolypaint(cursor.name());
    }
  }

  finish(): Model {
    return {
      ...toIndexedMesh(this.faces.finish()),
      parts: this.faces.parts,
      materials: [...this.materials.keys()].map((name) => ({ name, opacity: 1 })),
      warnings: this.warnings.list(),
    };
  }

  private readStatement(keyword: number): void {
    const { cursor, lists } = this;
    if (keyword === V) lists.readPosition(cursor);
    else if (keyword === F) this.faces.read(cursor);
    else if (keyword === VT) lists.readUv(cursor);
    else if (keyword === VN) lists.readNormal(cursor);
    else if (keyword === G || keyword === O) this.restyle({ name: cursor.name() });
    else if (keyword === USEMTL) this.restyle({ material: numberOf(this.materials, cursor.name()) });
    else if (keyword === S) this.restyle({ smoothing: this.smoothingGroup(cursor.name()) });
    else if (keyword === L || keyword === P) this.notDrawn('loose lines and points');
    else if (keyword === SURF) this.notDrawn('free-form surfaces');
    else if (keyword === MTLLIB) this.notDrawn('materials from MTL files');
    cursor.skipWords();
  }

  private restyle(change: Partial<FaceStyle>): void {
    this.faces.style = { ...this.faces.style, ...change };
  }

  private smoothingGroup(name: string): number {
    return /^(off|0*|null)$/i.test(name) ? FLAT : FLAT + 1 + numberOf(this.smoothingGroups, name);
  }

  private notDrawn(what: string): void {
    if (!this.warnings.first(what)) this.warnings.add(what, this.cursor.line, () => `${what} are not drawn`);
  }
}

/** Reads an OBJ file from chunks of any size. Faulty faces become warnings; throws if no face is left. */
export async function readObj(chunks: AsyncIterable<Uint8Array>): Promise<Model> {
  const reader = new ObjReader();
  for await (const block of wholeLines(asAsciiCompatible(chunks))) reader.readBlock(block);
  return reader.finish();
}
