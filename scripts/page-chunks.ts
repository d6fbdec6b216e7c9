import { basename } from 'node:path';
import type { Rolldown } from 'vite';

/**
 * One chunk for all that the same pages load at their start. Left alone, the bundler cuts that apart by which of the
 * `import()`s share it, and the first screen takes a hundred requests.
 */
export function pageChunks(pages: readonly string[]): Rolldown.CodeSplittingGroup {
  const isPage = (id: string) => pages.includes(basename(id));
  return {
    debugName: 'pages',
    tags: ['$initial'],
    includeDependenciesRecursively: false,
    name(id, graph) {
      const importersOf = (each: string) => graph.getModuleInfo(each)?.importers ?? [];
      // A page's own script may await an `import()`, which must not wait for that script in turn.
      if (isPage(id) || importersOf(id).some(isPage)) return null;
      // A set's loop also visits what is added on the way.
      const above = new Set([id]);
      for (const each of above) for (const importer of importersOf(each)) above.add(importer);
      const names = [...above].filter(isPage).map((page) => basename(page, '.html'));
      return `for-${names.toSorted().join('-')}`;
    },
  };
}
