import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useRemembered } from '../use-remembered.ts';

interface FolderProps {
  readonly title: string;
  readonly children: ReactNode;
}

/** Rarely used rows, closed at first and not mounted until opened. It stays open from one selection to the next. */
export function Folder({ title, children }: FolderProps): ReactNode {
  const [isOpen, toggle] = useRemembered(`${title} folder`, false);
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
