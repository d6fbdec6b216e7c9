const LOCK_PREFIX = 'shadowlab-autosave:';
const SESSION_KEY = 'shadowlab-autosave';

/**
 * Which autosaves this tab may write. A claim is a Web Lock, so it ends with the tab, however the tab ends. Where
 * there are no locks (plain HTTP), a tab only ever writes autosaves that it began itself.
 */
export class Claims {
  readonly #releases = new Map<string, () => void>();

  /** The id for a new autosave, already claimed. */
  begin(): string {
    const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
    this.#releases.set(id, () => {});
    void this.#lock(id, {});
    return id;
  }

  /** Whether the autosave is now this tab's. A page that is being reloaded takes a moment to let go: `waitMs`. */
  async claim(id: string, waitMs = 0): Promise<boolean> {
    if (this.#releases.has(id)) return true;
    return this.#lock(id, waitMs > 0 ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true });
  }

  release(id: string): void {
    this.#releases.get(id)?.();
    this.#releases.delete(id);
  }

  /** The autosaves that any tab has claimed, this one included. */
  async held(): Promise<Set<string>> {
    const locks = await navigator.locks?.query().catch(() => undefined);
    const names = (locks?.held ?? []).map(({ name = '' }) => name).filter((name) => name.startsWith(LOCK_PREFIX));
    return new Set([...names.map((name) => name.slice(LOCK_PREFIX.length)), ...this.#releases.keys()]);
  }

  isMine(id: string): boolean {
    return this.#releases.has(id);
  }

  #lock(id: string, options: LockOptions): Promise<boolean> {
    return new Promise((answer) => {
      const hold = (lock: Lock | null) => {
        answer(lock !== null);
        return lock && new Promise<void>((release) => this.#releases.set(id, release));
      };
      if (navigator.locks) navigator.locks.request(LOCK_PREFIX + id, options, hold).catch(() => answer(false));
      else answer(false);
    });
  }
}

/** The autosave that this tab wrote before it was reloaded. A duplicated tab inherits the answer, but no claim. */
export function recallTabAutosave(): string | undefined {
  try {
    return sessionStorage.getItem(SESSION_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberTabAutosave(id: string): void {
  try {
    sessionStorage.setItem(SESSION_KEY, id);
  } catch {
    // A reload then takes up the newest autosave, as a new tab does.
  }
}
