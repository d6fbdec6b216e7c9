import type { LucideIcon } from 'lucide-react';
import { Fragment, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import './menu.css';

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** The address of a thumbnail. */
  readonly picture?: string;
  readonly keys?: string;
  readonly disabled?: boolean;
  /** For an item that is on or off, alone or as one choice of its section. */
  readonly tick?: { readonly role: 'menuitemcheckbox' | 'menuitemradio'; readonly isOn: boolean };
  readonly run: () => void;
}

interface MenuProps extends Omit<ButtonProps, 'onClick'> {
  /** A line is drawn between sections. */
  readonly sections: readonly (readonly MenuItem[])[];
}

const SCREEN_MARGIN = 6;

/** A button that opens a list of commands. Arrows, Home, End and first letters move in it, and Escape closes it. */
export function Menu({ sections, ...button }: MenuProps): ReactNode {
  const [corner, setCorner] = useState<DOMRect>();
  const isOpen = corner !== undefined;
  const root = useRef<HTMLDivElement>(null);
  const close = () => {
    root.current!.querySelector('button')!.focus();
    setCorner(undefined);
  };
  return (
    <div
      ref={root}
      className="menu-anchor"
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setCorner(undefined)}
      // Safari gives no focus to a pressed button, so the list would lose it and close before the click.
      onMouseDown={(event) => isOpen && event.preventDefault()}
    >
      <Button
        {...button}
        opensMenu={{ isOpen }}
        onClick={() => (isOpen ? close() : setCorner(root.current!.querySelector('button')!.getBoundingClientRect()))}
      />
      {corner && <MenuList label={button.label} sections={sections} corner={corner} onClose={close} />}
    </div>
  );
}

interface ListProps extends Pick<MenuProps, 'label' | 'sections'> {
  /** The point of the page that it hangs from. */
  readonly corner: Pick<DOMRect, 'left' | 'bottom'>;
  readonly onClose: () => void;
}

export function MenuList({ label, sections, corner, onClose }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const menu = list.current!;
    menu.showPopover();
    const { left, bottom } = corner;
    const within = (wanted: number, room: number) => Math.max(Math.min(wanted, room - SCREEN_MARGIN), SCREEN_MARGIN);
    menu.style.left = `${within(left, innerWidth - menu.offsetWidth)}px`;
    menu.style.top = `${within(bottom + 4, innerHeight - menu.offsetHeight)}px`;
    menu.querySelector('button')!.focus();
  }, [corner]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape' || event.key === 'Tab') return onClose();
    const next = itemAfterKey([...list.current!.querySelectorAll('button')], event);
    if (!next) return;
    event.preventDefault();
    next.focus();
  };
  return (
    <div ref={list} popover="manual" className="menu floating" role="menu" aria-label={label} onKeyDown={onKeyDown}>
      {sections.map((items, index) => (
        <Fragment key={index}>
          {index > 0 && <hr />}
          {items.map(({ label: text, icon: Icon, picture, keys, disabled, tick, run }) => (
            <button
              key={text}
              type="button"
              role={tick?.role ?? 'menuitem'}
              aria-checked={tick?.isOn}
              tabIndex={-1}
              aria-disabled={disabled}
              onPointerMove={({ currentTarget }) => currentTarget.focus()}
              onClick={() => {
                if (disabled) return;
                onClose();
                run();
              }}
            >
              {Icon && <Icon size={15} strokeWidth={1.75} />}
              {picture && <img src={picture} alt="" width={72} height={45} />}
              {text}
              {keys && <kbd aria-hidden>{keys}</kbd>}
            </button>
          ))}
        </Fragment>
      ))}
    </div>
  );
}

function itemAfterKey(items: HTMLElement[], { key, target }: KeyboardEvent): HTMLElement | undefined {
  const at = items.indexOf(target as HTMLElement);
  const index = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[key];
  if (index !== undefined) return items.at(index % items.length);
  const onwards = [...items.slice(at + 1), ...items.slice(0, at)];
  return onwards.find(({ textContent }) => textContent[0].toLowerCase() === key.toLowerCase());
}
