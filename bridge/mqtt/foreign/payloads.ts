/** Finds a value in another program's payload, and puts one there. */

/** Payloads are compared without regard to letter case or spaces. */
export const plain = (payload: string): string => payload.replace(/\s+/g, '').toLowerCase();

function fieldOf(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.hasOwn(value, path)) return Reflect.get(value, path);
  const [, first = '', rest] = /^([^.]*)\.(.*)$/s.exec(path) ?? [];
  return rest !== undefined && Object.hasOwn(value, first) ? fieldOf(Reflect.get(value, first), rest) : undefined;
}

/** Gives nothing for JSON that lacks the field, since that tells of something else, and '' for what cannot be read. */
export function valueIn(payload: string, field: string | undefined): string | undefined {
  if (field === undefined) return plain(payload);
  try {
    const value = fieldOf(JSON.parse(payload), field);
    return value === undefined ? undefined : typeof value === 'object' ? '' : plain(String(value));
  } catch {
    return '';
  }
}

/** In a field, `true`, `false` and numbers are sent as such, and anything else as text. */
export function payloadFor(value: string, field: string | undefined): string {
  if (field === undefined) return value;
  const literal = /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value) ? value : JSON.stringify(value);
  return field.split('.').reduceRight((inner, key) => `{${JSON.stringify(key)}:${inner}}`, literal);
}
