/** The kinds of value that users type. Files are read with every scalar as text, so that `07` stays `07`. */
import { z } from 'zod';

const scalar = (error: string) => z.union([z.string(), z.number(), z.boolean()], { error });

/** Builds a field from a function that gives the value, or nothing where the text is wrong. */
function field<T>(expected: string, read: (text: string) => T | undefined, complain?: (text: string) => string) {
  return scalar(`should be ${expected}`).transform((value, context): T => {
    const typed = String(value).trim();
    const result = read(typed);
    if (result !== undefined) return result;
    context.addIssue({ code: 'custom', message: complain?.(typed) ?? `is "${typed}", but should be ${expected}` });
    return z.NEVER;
  });
}

export const text = field('text', (typed) => typed);

const LONGEST_ID = 100;
const NOT_IN_TOPICS = /[/+#\p{Cc}]/u;

export const id = field(
  'an id',
  (typed) => (typed === '' || typed.length > LONGEST_ID || NOT_IN_TOPICS.test(typed) ? undefined : typed.normalize()),
  (typed) =>
    NOT_IN_TOPICS.test(typed)
      ? `is ${JSON.stringify(typed)}, but an id becomes part of a topic and cannot hold /, + or #; ` +
        `write ${typed.replace(new RegExp(NOT_IN_TOPICS, 'gu'), '-')}, and put the text to display in name:`
      : `should be an id of 1 to ${LONGEST_ID} characters`,
);

/** One value or a list of them, always read as a list. The mark lets a JSON Schema allow both. */
export const oneOrMore = <T extends z.ZodType>(item: T) =>
  z.preprocess(
    (value) => (Array.isArray(value) || value === undefined ? value : [value]),
    z.array(item).meta({ oneOrMore: true }),
  );

export const ids = oneOrMore(id);

export const flag = field('true or false', (typed) =>
  /^(true|yes|on)$/i.test(typed) ? true : /^(false|no|off)$/i.test(typed) ? false : undefined,
).meta({ type: 'boolean' });

/** One of a few words, in any letter case. */
export const choice = <const T extends readonly [string, ...string[]]>(...options: T) =>
  z.preprocess((value) => (typeof value === 'string' ? value.trim().toLowerCase() : value), z.enum(options));

export const whole = (least: number, most: number) =>
  field(`a whole number from ${least} to ${most}`, (typed) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(typed) ? Number(typed) : Number.NaN;
    return value >= least && value <= most ? value : undefined;
  });

type Units = readonly (readonly [RegExp, number])[];

/** `1,500` could be one and a half or fifteen hundred, so it is neither; `1,5` and `1,500,000` are plain. */
function amount(typed: string): number | undefined {
  if (/^(\d+(\.\d+)?|\.\d+)$/.test(typed)) return Number(typed);
  if (/^\d+,\d{1,2}$/.test(typed)) return Number(typed.replace(',', '.'));
  return /^\d{1,3}((,\d{3}){2,}|(\s\d{3})+)$/.test(typed) ? Number(typed.replace(/\D/g, '')) : undefined;
}

function measure(typed: string, units: Units): number | undefined {
  const [, digits = '', unit = ''] = /^([\d.,\s]*)(.*)$/s.exec(typed) ?? [];
  const value = amount(digits.trim());
  const factor = units.find(([spelling]) => spelling.test(unit))?.[1];
  if (value === 0 && unit === '') return 0;
  return value === undefined || factor === undefined || !Number.isFinite(value * factor) ? undefined : value * factor;
}

const TIME: Units = [
  [/^(ms|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)\.?$/i, 1000],
  [/^(mins?|minutes?)\.?$/i, 60_000],
  [/^(h|hrs?|hours?)\.?$/i, 3_600_000],
  [/^(d|days?)$/i, 86_400_000],
];

const DISTANCE: Units = [
  [/^(ft|feet|foot)\.?$/i, 1],
  [/^(in|inch|inches)\.?$/i, 1 / 12],
  [/^(yd|yards?)$/i, 3],
  [/^(mi|miles?)\.?$/i, 5280],
  [/^(mm)$/i, 1 / 304.8],
  [/^(cm)$/i, 1 / 30.48],
  [/^(m|metres?|meters?)$/i, 1 / 0.3048],
  [/^(km)$/i, 1000 / 0.3048],
];

export function readDurationMs(typed: string): number | undefined {
  const ms = measure(typed.trim(), TIME);
  return ms === undefined ? undefined : Math.round(ms);
}

export const durationMs = field('a time with its unit and no thousands comma, such as 180 s or 2 min', readDurationMs);

export const lengthFt = field(
  'a length above zero with its unit and no thousands comma, such as 5000 ft or 1.5 km',
  (typed) => measure(typed, DISTANCE) || undefined,
);

/** The `format:` line of a file. */
export const formatVersion = (newest: number) =>
  field(
    `${newest}`,
    (typed) => (/^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= newest ? Number(typed) : undefined),
    (typed) => `is ${typed}, but this Leverline reads format ${newest}; upgrade Leverline, or write format: ${newest}`,
  );
