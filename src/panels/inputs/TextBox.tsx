import type { ReactNode } from 'react';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { useDraft } from './use-draft.ts';

interface TextBoxProps {
  readonly id: string;
  readonly value: Mixed<string>;
  /** Hears only what was typed, on Enter or on leaving the box. Escape takes it back. */
  readonly onCommit: (text: string) => void;
}

export function TextBox({ id, value, onCommit }: TextBoxProps): ReactNode {
  const draft = useDraft();
  const commit = () => {
    const text = draft.take()?.trim();
    if (text) onCommit(text);
  };
  return (
    <input
      id={id}
      type="text"
      className="field-box"
      autoComplete="off"
      spellCheck={false}
      placeholder={value === null ? MIXED_TEXT : undefined}
      value={draft.text ?? value ?? ''}
      onChange={({ target }) => draft.type(target.value)}
      onBlur={commit}
      onKeyDown={({ key, nativeEvent }) => {
        if (key === 'Enter' && !nativeEvent.isComposing) commit();
        if (key === 'Escape') draft.take();
      }}
    />
  );
}
