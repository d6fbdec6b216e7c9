import { LevaPanel, useControls, useCreateStore } from 'leva';
import { useEffect, useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import type { Field } from './field-types.ts';
import './inputs.css';

const THEME: ComponentProps<typeof LevaPanel>['theme'] = {
  colors: {
    elevation1: 'var(--surface)',
    elevation2: 'var(--surface)',
    elevation3: 'var(--surface-raised)',
    accent1: 'var(--surface-chosen)',
    accent2: 'var(--accent)',
    accent3: 'var(--accent-strong)',
    highlight1: 'var(--text-muted)',
    highlight2: 'var(--text-muted)',
    highlight3: 'var(--text)',
  },
  fonts: { mono: 'var(--font)', sans: 'var(--font)' },
  fontSizes: { root: '12px' },
  radii: { sm: '5px' },
  space: { md: '14px', rowGap: '4px', colGap: '6px' },
  sizes: { controlWidth: 'var(--control-width)', rowHeight: 'var(--row-height)' },
};

interface FieldsProps {
  /** Makes the ids of the inputs unique on the page. */
  readonly name: string;
  /** In order. A row that does not apply is `false`. */
  readonly fields: Readonly<Record<string, Field | false>>;
}

/**
 * A leva panel that behaves as a controlled component. Give it a `key` for the thing it edits, so that a half-typed
 * value can never reach the next one.
 */
export function Fields({ name, fields }: FieldsProps): ReactNode {
  const store = useCreateStore();
  const shown = Object.entries(fields).flatMap(([key, field], order) => {
    return field ? [{ ...field, path: `${name}-${key}`, order }] : [];
  });
  const latest = useRef(shown);
  useLayoutEffect(() => void (latest.current = shown));

  const onChange = (value: never, path: string, { initial, fromPanel }: { initial: boolean; fromPanel: boolean }) => {
    if (fromPanel && !initial) latest.current.find((field) => field.path === path)?.onChange(value);
  };
  const schema = () => Object.fromEntries(shown.map(({ path, input, order }) => [path, input({ order, onChange })]));
  const layout = JSON.stringify(shown.map(({ path, caption, settings }) => [path, caption, settings]));
  useControls(schema, { store }, [layout]);

  // leva keeps its own copy of each value, so the document's is pushed in after every change.
  useEffect(() => store.set(Object.fromEntries(shown.map(({ path, value }) => [path, value])), false));

  return (
    <div className="fields">
      <LevaPanel store={store} theme={THEME} fill flat titleBar={false} hideCopyButton />
    </div>
  );
}
