import { Components, useInputContext } from 'leva/plugin';
import type { ReactNode } from 'react';
import { helpText, type Caption } from '../help/caption.ts';

interface FieldRowProps {
  readonly caption: Caption;
  /** Follows the label. */
  readonly symbol?: string;
  /** Stands at the end of the label's column. */
  readonly tool?: ReactNode;
  readonly children: ReactNode;
}

/** A label and its control, as a row that `HelpTip` explains. */
export function FieldRow({ caption, symbol, tool, children }: FieldRowProps): ReactNode {
  const { id } = useInputContext<{ id: string }>();
  return (
    <Components.Row input data-help={helpText(caption)}>
      <div className="row-head">
        <div className="row-name">
          <label htmlFor={id}>{caption.label}</label>
          {symbol && <small aria-hidden>{symbol}</small>}
        </div>
        {tool}
      </div>
      {children}
    </Components.Row>
  );
}
