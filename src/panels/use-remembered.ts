import { useState } from 'react';

const remembered = new Map<string, unknown>();

/** State that outlives its component, until the page is closed: the next one with the same key starts from it. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState((remembered.get(key) ?? initial) as Value);
  const remember = (next: Value) => {
    remembered.set(key, next);
    setValue(next);
  };
  return [value, remember];
}
