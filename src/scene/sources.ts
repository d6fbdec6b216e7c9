import type { SceneDocument } from './schema.ts';

/** Every file that a document cites, once each. */
export function citedSources({ objects }: SceneDocument): string[] {
  return [...new Set(objects.flatMap(({ geometry }) => (geometry.type === 'model' ? [geometry.src] : [])))];
}

/** The same document, citing its files under other paths. */
export function renameSources(document: SceneDocument, renamed: ReadonlyMap<string, string>): SceneDocument {
  const objects = document.objects.map((object) => {
    const { geometry } = object;
    if (geometry.type !== 'model') return object;
    return { ...object, geometry: { ...geometry, src: renamed.get(geometry.src) ?? geometry.src } };
  });
  return { ...document, objects };
}

/** The last step of a path, with either kind of slash. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

/** A file's name without its folder and extension. */
export const stem = (path: string): string => baseName(path).replace(/(?<=.)\.[^.]*$/, '');
