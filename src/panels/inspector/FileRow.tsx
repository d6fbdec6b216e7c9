import { ImagePlus, X } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import type { MapSlot } from '../../scene/schema/material.ts';
import type { Caption } from '../help/caption.ts';
import './file-row.css';

interface FileRowProps {
  readonly caption: Caption;
  /** The file's name, or what to do about there being none. */
  readonly text: string;
  /** Absent without a file. */
  readonly thumbnail?: ReactNode;
  /** The slot that an image dropped on the row goes to. */
  readonly slot?: MapSlot;
  readonly onChoose: () => void;
  /** Absent if there is nothing to remove. */
  readonly onRemove?: () => void;
}

/** An image among the settings: press to choose another, or remove it. */
export function FileRow({ caption, text, thumbnail, slot, onChoose, onRemove }: FileRowProps): ReactNode {
  const { label, help } = caption;
  const chooser = useRef<HTMLButtonElement>(null);
  const remove = () => {
    onRemove!();
    // The button that has the focus is about to go.
    chooser.current?.focus();
  };
  return (
    <div className="file-row" data-slot={slot} data-help={help}>
      <span className="row-name">{label}</span>
      <div>
        <button
          ref={chooser}
          type="button"
          aria-label={`${label}: ${text}`}
          aria-description={help}
          title={text}
          onClick={onChoose}
        >
          <span className="thumbnail">{thumbnail || <ImagePlus size={14} />}</span>
          <span data-empty={!thumbnail}>{text}</span>
        </button>
        {onRemove && (
          <button type="button" aria-label={`Remove ${label.toLowerCase()}`} title="Remove" onClick={remove}>
            <X size={14} />
          </button>
        )}
      </div>
    </div>
  );
}
