import { useRef, useState, type KeyboardEvent } from 'react';
import { useSceneState, useSceneStore } from '../../state/context.ts';

interface Draft {
  /** Undefined while nothing is being typed. */
  readonly text: string | undefined;
  readonly type: (text: string) => void;
  /** Ends the draft, and returns its text if that may still be committed. */
  readonly take: () => string | undefined;
  /** Enter and Escape both leave the box, so that the next key is a shortcut again. Escape drops the draft first. */
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

/**
 * Text that is being typed. It belongs to the selection under which it was typed, and is void under any other.
 * That covers opening a scene too, whose objects and lights may have the same ids as those before.
 */
export function useDraft(): Draft {
  const { getState } = useSceneStore();
  const selection = useSceneState((state) => state.selection);
  const [draft, setDraft] = useState<{ text: string; selection: readonly string[] }>();
  const taken = useRef<typeof draft>(undefined);
  const take = () => {
    // The selection is asked afresh: a box is told of losing the focus even as it is being removed.
    const isLive = draft !== taken.current && draft?.selection === getState().selection;
    taken.current = draft;
    setDraft(undefined);
    return isLive ? draft.text : undefined;
  };
  return {
    text: draft?.selection === selection ? draft.text : undefined,
    type: (text) => setDraft({ text, selection }),
    take,
    onKeyDown: ({ key, target, nativeEvent }) => {
      if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
      if (key === 'Escape') take();
      (target as HTMLElement).blur();
    },
  };
}
