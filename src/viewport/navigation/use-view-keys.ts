import { useState, type HTMLAttributes } from 'react';
import { useSceneStore } from '../../state/context.ts';
import { poseAfterKey } from './key-steps.ts';

/** The attributes that let the view take the focus, and the keys then move its camera. */
export function useViewKeys(): HTMLAttributes<HTMLElement> & { 'data-by-keyboard': boolean } {
  const { getState, moveCamera } = useSceneStore();
  // `:focus-visible` alone would ring a clicked view as soon as any shortcut is pressed.
  const [isByKeyboard, setByKeyboard] = useState(false);
  return {
    tabIndex: 0,
    role: 'application',
    'aria-label': '3D view',
    'aria-description': 'Arrows orbit, Shift and arrows pan, + and − zoom',
    'data-by-keyboard': isByKeyboard,
    onKeyUp: ({ key }) => key === 'Tab' && setByKeyboard(true),
    onBlur: () => setByKeyboard(false),
    onPointerDown: () => setByKeyboard(false),
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const pose = poseAfterKey(getState().document.camera, event.key, event.shiftKey);
      if (!pose) return;
      event.preventDefault();
      moveCamera(pose);
    },
  };
}
