import { useState } from 'react';
import { useSceneState, useSceneStore } from '../../state/context.ts';

interface Draft {
  /** Undefined while nothing is being typed. */
  readonly text: string | undefined;
  readonly type: (text: string) => void;
  /** Ends the draft, and returns its text if that may still be committed. */
  readonly take: () => string | undefined;
}

/**
 * Text that is being typed. It belongs to the selection under which it was typed, and is void under any other.
 * That covers opening a scene too, whose objects and lights may have the same ids as those before.
 */
export function useDraft(): Draft {
  const { getState } = useSceneStore();
  const selection = useSceneState((state) => state.selection);
  const [draft, setDraft] = useState<{ text: string; selection: readonly string[] }>();
  return {
    text: draft?.selection === selection ? draft.text : undefined,
    type: (text) => setDraft({ text, selection }),
    take: () => {
      setDraft(undefined);
      // Asked afresh: a box is told of losing the focus even as it is being removed.
      return draft?.selection === getState().selection ? draft.text : undefined;
    },
  };
}
