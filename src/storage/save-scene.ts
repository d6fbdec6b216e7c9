import type { SceneDocument } from '../scene/schema.ts';
import { citedSources } from '../scene/sources.ts';
import type { AssetStore, NamedBlob } from './assets.ts';
import { encodeBase64 } from './base64.ts';

/** One JSON file: the document first, readable, and then every file it cites. */
export async function saveScene(document: SceneDocument, assets: Pick<AssetStore, 'blob'>): Promise<NamedBlob> {
  const parts: BlobPart[] = [formatJson(document).replace(/\n}$/, ',\n  "assets": {')];
  for (const [index, src] of citedSources(document).entries()) {
    parts.push(`${index > 0 ? ',' : ''}\n    ${JSON.stringify(src)}: "`, await encodeBase64(assets.blob(src)), '"');
  }
  parts.push('\n  }\n}\n');
  return { name: `${safeFileName(document.name)}.json`, blob: new Blob(parts, { type: 'application/json' }) };
}

/** Keeps each vector on one line. A raw line break never occurs inside a JSON string, so names are safe. */
function formatJson(document: SceneDocument): string {
  return JSON.stringify(document, null, 2).replace(/\[\n([-+\d.e,\s]+)\]/g, (_, numbers: string) => {
    return `[${numbers.trim().replace(/\s+/g, ' ')}]`;
  });
}

function safeFileName(name: string): string {
  return name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '-').replace(/^[.\s]+|[.\s]+$/g, '') || 'scene';
}
