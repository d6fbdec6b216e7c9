import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';

/** Outlives the folders, so that one stays open from one selection to the next. */
const openTitles = new Set<string>();

interface FolderProps {
  readonly title: string;
  readonly children: ReactNode;
}

/** Rarely used rows, closed at first and not mounted until opened. */
export function Folder({ title, children }: FolderProps): ReactNode {
  const [isOpen, setOpen] = useState(openTitles.has(title));
  const toggle = (open: boolean) => {
    if (open) openTitles.add(title);
    else openTitles.delete(title);
    setOpen(open);
  };
  return (
    <details className="folder" aria-label={title} open={isOpen} onToggle={(event) => toggle(event.currentTarget.open)}>
      <summary>
        <ChevronDown size={12} />
        {title}
      </summary>
      {isOpen && children}
    </details>
  );
}
