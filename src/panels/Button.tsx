import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './button.css';

export interface ButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The shortcut, for the tooltip. */
  readonly keys?: string;
  /** `icon` keeps the label for tooltips and screen readers, as every look does on a narrow screen. */
  readonly look?: 'icon' | 'labelled' | 'primary';
  /** A word of the label, which stands under the icon in a phone's toolbar. Without one, the whole label does. */
  readonly caption?: string;
  readonly disabled?: boolean;
  readonly opensMenu?: { readonly isOpen: boolean };
  readonly onClick: () => void;
}

export function Button(props: ButtonProps): ReactNode {
  const { icon: Icon, label, keys, look = 'icon', caption, disabled, opensMenu, onClick } = props;
  return (
    <button
      type="button"
      className="button"
      data-look={look}
      aria-label={label}
      aria-haspopup={opensMenu && 'menu'}
      aria-expanded={opensMenu?.isOpen}
      title={keys ? `${label} (${keys})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon size={16} strokeWidth={1.75} />
      {look !== 'icon' && <span>{label}</span>}
      {caption && <small>{caption}</small>}
    </button>
  );
}
