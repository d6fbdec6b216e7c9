/** What both of three's renderers have. */
export interface CanvasRenderer {
  readonly domElement: EventTarget;
  readonly shadowMap: { enabled: boolean };
}

/**
 * Keeps `shadowMap.enabled` on, which `<Canvas>` overwrites from its `shadows` prop. The returned function lets go,
 * and leaves the value that was last asked for.
 */
export function holdEnabled(renderer: CanvasRenderer, wanted: boolean): () => void {
  const hold = (): void => {
    Object.defineProperty(renderer.shadowMap, 'enabled', {
      get: () => true,
      set(value) {
        wanted = value;
      },
    });
  };
  hold();
  // A restored context has a new `shadowMap`.
  renderer.domElement.addEventListener('webglcontextrestored', hold);
  return () => {
    renderer.domElement.removeEventListener('webglcontextrestored', hold);
    Object.defineProperty(renderer.shadowMap, 'enabled', { value: wanted, writable: true });
  };
}
