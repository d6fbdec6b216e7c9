import { useEffect, useEffectEvent } from 'react';

/** Listens on the window, ahead of any element, for as long as the component is mounted. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  const handle = useEffectEvent(listener);
  useEffect(() => {
    const controller = new AbortController();
    window.addEventListener(type, (event) => handle(event), { capture: true, signal: controller.signal });
    return () => controller.abort();
  }, [type]);
}
