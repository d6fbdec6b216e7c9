import type { Plugin } from 'vite';

/** Labels, summaries and each filter's list of options are for the editor's panel, and the library never reads them. */
export function dropCaptions(): Plugin {
  return {
    name: 'drop-captions',
    enforce: 'pre',
    transform: {
      filter: { id: /materials\/options\.ts$/ },
      handler: (code) => ({ code: code.replace(/\b(label|summary): '[^']*',|\boptions: \[.*\],/g, ''), map: null }),
    },
  };
}
