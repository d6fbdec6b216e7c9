import type { Plugin } from 'vite';

const REGISTER_ALL = 'extend(THREE)';

/**
 * `<Canvas>` registers the whole of three as elements, which keeps all of it in the bundle.
 * `src/viewport/elements.ts` registers those that the editor uses.
 */
export function trimCatalogue(): Plugin {
  return {
    name: 'trim-catalogue',
    apply: 'build',
    transform: {
      filter: { id: /react-three-fiber\.esm\.js$/ },
      handler(code) {
        if (!code.includes(REGISTER_ALL)) this.error(`react-three-fiber no longer calls ${REGISTER_ALL}`);
        return { code: code.replace(REGISTER_ALL, 'undefined'), map: null };
      },
    },
  };
}
