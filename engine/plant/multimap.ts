/** Maps from a key to a list. Node 20 has no `Map.groupBy`. */

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** Files each item under every key that it gives. */
export function indexBy<K, V>(items: Iterable<V>, keysOf: (item: V) => Iterable<K>): Map<K, V[]> {
  const map = new Map<K, V[]>();
  for (const item of items) for (const key of new Set(keysOf(item))) append(map, key, item);
  return map;
}
