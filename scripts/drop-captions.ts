import type { Plugin } from 'vite';

/** The options' labels and summaries are for the editor's panel, and the library never reads them. */
export function dropCaptions(): Plugin {
  return {
    name: 'drop-captions',
    enforce: 'pre',
    transform: {
      filter: { id: /materials\/options\.ts$/ },
      handler: (code) => ({ code: code.replace(/\b(label|summary): '[^']*',/g, ''), map: null }),
    },
  };
}
