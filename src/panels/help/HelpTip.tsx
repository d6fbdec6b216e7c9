import { useEffect, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import './help-tip.css';

const GAP = 8;

const rowOf = (target: EventTarget | null) => (target as Element).closest<HTMLElement>('[data-help]') ?? undefined;

/**
 * Shows the `data-help` of the row in a panel that is pointed at, that the keyboard has reached, or whose name is
 * tapped. Screen readers get the same text as each control's description.
 */
export function HelpTip({ panel }: { readonly panel: RefObject<HTMLElement | null> }): ReactNode {
  const [row, setRow] = useState<HTMLElement>();
  const tip = useRef<HTMLParagraphElement>(null);

  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const root = panel.current!;
    const hide = () => setRow(undefined);
    let lastInput = 'keyboard';
    const onHover = ({ pointerType, buttons, target }: PointerEvent) => {
      if (pointerType !== 'touch' && buttons === 0) setRow(rowOf(target));
    };
    const onTap = (event: MouseEvent) => {
      const target = event.target as Element;
      if (lastInput !== 'touch' || !target.closest('.row-name, .segments')) return;
      // A label would go on to flip its switch, or bring up the keyboard.
      if (target.closest('.row-name')) event.preventDefault();
      setRow(rowOf(target));
    };
    const onKey = () => {
      lastInput = 'keyboard';
      hide();
    };
    const onPress = ({ pointerType }: PointerEvent) => {
      lastInput = pointerType;
      hide();
    };
    root.addEventListener('pointerover', onHover, options);
    root.addEventListener(
      'pointerleave',
      (event) => event.target === root && event.pointerType !== 'touch' && hide(),
      options,
    );
    root.addEventListener('click', onTap, options);
    root.addEventListener('focusin', ({ target }) => lastInput === 'keyboard' && setRow(rowOf(target)), options);
    addEventListener('keydown', onKey, options);
    addEventListener('pointerdown', onPress, options);
    return () => listening.abort();
  }, [panel]);

  // Beside the panel where there is room, and else above it, so that it covers no row.
  useLayoutEffect(() => {
    if (!row) return undefined;
    const [root, box] = [panel.current!, tip.current!];
    const place = () => {
      const [side, { top, bottom }] = [root.getBoundingClientRect(), row.getBoundingClientRect()];
      const isBeside = side.left > box.offsetWidth + GAP;
      const wanted = isBeside ? (top + bottom - box.offsetHeight) / 2 : side.top - box.offsetHeight - GAP;
      box.style.left = `${isBeside ? side.left - box.offsetWidth - GAP : (innerWidth - box.offsetWidth) / 2}px`;
      box.style.top = `${Math.min(wanted, innerHeight - box.offsetHeight - GAP)}px`;
    };
    box.showPopover();
    place();
    root.addEventListener('scroll', place, true);
    return () => root.removeEventListener('scroll', place, true);
  }, [panel, row]);

  if (!row) return null;
  return (
    <p ref={tip} popover="manual" className="help-tip floating" role="tooltip">
      {row.dataset.help}
    </p>
  );
}
