type Method = (...args: never[]) => unknown;

/**
 * Gives one object a method of its own, made from the one that it had, and returns what undoes that. Whoever wraps
 * the method later may go on calling it, so it then passes straight through.
 */
export function override<Name extends string, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  wrap: (plain: Owner[Name]) => Owner[Name],
): () => void {
  const before = owner[name];
  const wasOwn = Object.hasOwn(owner, name);
  const plain = before.bind(owner) as Owner[Name];
  let current = wrap(plain);
  const method = ((...args) => current(...args)) as Owner[Name];
  owner[name] = method;
  return () => {
    current = plain;
    if (owner[name] !== method) return;
    if (wasOwn) owner[name] = before;
    else Reflect.deleteProperty(owner, name);
  };
}
