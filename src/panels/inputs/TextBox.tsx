import type { ComponentProps, ReactNode } from 'react';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { useDraft } from './use-draft.ts';

interface TextBoxProps extends Pick<ComponentProps<'input'>, 'id' | 'className' | 'aria-label' | 'aria-description'> {
  readonly value: Mixed<string>;
  /** Hears only what was typed, on Enter or on leaving the box. Escape takes it back. */
  readonly onCommit: (text: string) => void;
}

export function TextBox({ value, onCommit, ...input }: TextBoxProps): ReactNode {
  const draft = useDraft();
  const commit = () => {
    const text = draft.take()?.trim();
    if (text) onCommit(text);
  };
  return (
    <input
      type="text"
      className="field-box"
      {...input}
      autoComplete="off"
      spellCheck={false}
      placeholder={value === null ? MIXED_TEXT : undefined}
      value={draft.text ?? value ?? ''}
      onChange={({ target }) => draft.type(target.value)}
      onBlur={commit}
      onKeyDown={draft.onKeyDown}
    />
  );
}
