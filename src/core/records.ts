/** The same keys, with new values. */
export function mapValues<Key extends string, From, To>(
  record: Record<Key, From>,
  change: (value: From, key: Key) => To,
): Record<Key, To> {
  const entries = Object.entries<From>(record).map(([key, value]) => [key, change(value, key as Key)]);
  return Object.fromEntries(entries);
}

export function pick<Values, Name extends keyof Values>(
  values: Values,
  names: readonly Name[],
): NoInfer<Pick<Values, Name>> {
  return Object.fromEntries(names.map((name) => [name, values[name]])) as Pick<Values, Name>;
}
