const LIMITS = ['enum', 'minimum', 'maximum', 'maxItems'];

/** Every field of a JSON Schema with its limits, by a path such as `.objects[].geometry<box>.size[]`. */
export function fieldsOf(schema, path = '', fields = new Map()) {
  const limits = Object.fromEntries(Object.entries(schema).filter(([name]) => LIMITS.includes(name)));
  if (path) fields.set(path, { ...fields.get(path), ...limits });
  for (const option of schema.anyOf ?? []) fieldsOf(option, path, fields);
  for (const option of schema.oneOf ?? []) fieldsOf(option, `${path}<${option.properties.type.const}>`, fields);
  for (const [name, inner] of Object.entries(schema.properties ?? {})) fieldsOf(inner, `${path}.${name}`, fields);
  for (const item of [schema.items ?? []].flat()) fieldsOf(item, `${path}[]`, fields);
  if (schema.additionalProperties) fieldsOf(schema.additionalProperties, `${path}.*`, fields);
  return fields;
}

/** The paths, among `known`, at which a file states a value. */
export function statedFields(value, known: Map<string, unknown>, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return [path];
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => statedFields(item, known, `${path}[]`))];
  const own = known.has(`${path}<${value.type}>`) ? `${path}<${value.type}>` : path;
  const inner = Object.entries(value).flatMap(([name, field]) =>
    statedFields(field, known, known.has(`${own}.*`) ? `${own}.*` : `${own}.${name}`),
  );
  return [path, own, ...inner];
}
