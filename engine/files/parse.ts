/** Checks one part of a user's file against its schema, and words what is wrong for someone who has never seen one. */
import type { z } from 'zod';
import type { Origin } from '../plant/model.ts';
import { listed, MOST_PROBLEMS, meantBy, type Problem } from './problem.ts';

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const SHAPES: Record<string, string> = {
  object: 'a set of `key: value` pairs',
  record: 'a set of `key: value` pairs',
  array: 'a list, with `- ` before each item',
};

function unknownKey(key: string, known: readonly string[], isBare: boolean): string {
  if (/^\w+:\S/.test(key)) return `"${key}" needs a space after its colon`;
  if (/^\d/.test(key)) return `"${key}" stands alone after a comma; write numbers without commas, and lists in [ ]`;
  const guess = meantBy(key, known);
  if (guess) return `"${key}" is not an option here; did you mean ${guess}?`;
  if (isBare) return `"${key}" stands alone after a comma; put a list in [ ], and text with a comma in quotes`;
  return `"${key}" is not an option here; ${known.length > 0 ? `use ${listed(known)}` : 'take it out'}`;
}

function keysOf(schema: unknown): string[] {
  if (!isMapping(schema) || !isMapping(schema._zod) || !isMapping(schema._zod.def)) return [];
  return isMapping(schema._zod.def.shape) ? Object.keys(schema._zod.def.shape) : [];
}

/** Zod gives an issue's schema only here, so the known keys travel on in the message. */
const wording: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'unrecognized_keys') return keysOf(issue.inst).join(' ');
  if (issue.code === 'invalid_type') return `should be ${SHAPES[issue.expected] ?? `a ${issue.expected}`}`;
  if (issue.code === 'invalid_value') {
    const choices = listed(issue.values.map(String));
    return issue.input === undefined ? `should be ${choices}` : `is ${JSON.stringify(issue.input)}; use ${choices}`;
  }
  if (issue.code === 'too_small' && issue.origin === 'array') return `should list at least ${issue.minimum}`;
  if (issue.code === 'too_big' && issue.origin === 'array') return `should list at most ${issue.maximum}`;
  return undefined;
};

const valueAt = (value: unknown, path: Origin): unknown =>
  path.reduce<unknown>((at, key) => (typeof at === 'object' && at !== null ? Reflect.get(at, key) : undefined), value);

const knownKeys = (issue: z.core.$ZodIssueUnrecognizedKeys): string[] => issue.message.split(' ').filter(Boolean);

/** A key that is only miswritten is told of once, and not as missing too. */
function withoutEchoes(issues: readonly z.core.$ZodIssue[], value: unknown): z.core.$ZodIssue[] {
  const meant = issues.flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return [];
    const inner = issue.path.map(String);
    return issue.keys.map((key) => [...inner, /^(\w+):\S/.exec(key)?.[1] ?? meantBy(key, knownKeys(issue)) ?? key]);
  });
  const echoes = new Set(meant.filter((path) => valueAt(value, path) === undefined).map((path) => path.join('/')));
  return issues.filter(({ path }) => !echoes.has(path.map(String).join('/')));
}

function problemsOf(issue: z.core.$ZodIssue, value: unknown, origin: Origin): Problem[] {
  const inner = issue.path.map((key) => (typeof key === 'number' ? key : String(key)));
  const path = [...origin, ...inner];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      origin: [...path, key],
      message: unknownKey(key, knownKeys(issue), valueAt(value, [...inner, key]) === null),
    }));
  }
  const key = path.findLast((step) => typeof step === 'string') ?? 'the file';
  const subject = typeof path.at(-1) === 'number' ? `an item of ${key}` : key;
  const missing = issue.code !== 'custom' && valueAt(value, inner) === undefined && typeof path.at(-1) === 'string';
  const complaint = issue.code === 'invalid_key' ? (issue.issues[0]?.message ?? issue.message) : issue.message;
  if (valueAt(value, inner) === null && typeof path.at(-1) === 'string')
    return [{ origin: path, message: `${key} needs a colon and a value, which ${complaint}` }];
  return [{ origin: path, message: missing ? `${key}: is missing; it ${complaint}` : `${subject} ${complaint}` }];
}

/** Gives the typed value, or adds to `problems` and gives nothing. */
export function parsePart<S extends z.ZodType>(
  schema: S,
  value: unknown,
  origin: Origin,
  problems: Problem[],
): z.output<S> | undefined {
  const result = schema.safeParse(value, { error: wording });
  if (result.success) return result.data;
  const issues = withoutEchoes(result.error.issues.slice(0, MOST_PROBLEMS), value);
  for (const issue of issues) for (const problem of problemsOf(issue, value, origin)) problems.push(problem);
  return undefined;
}

/** As `parsePart`, but tries again without the keys that were wrong, so that one slip does not hide the next. */
export function parseWhatIsRight<S extends z.ZodType>(
  schema: S,
  value: unknown,
  origin: Origin,
  problems: Problem[],
): z.output<S> | undefined {
  const before = problems.length;
  const parsed = parsePart(schema, value, origin, problems);
  if (parsed !== undefined || !isMapping(value)) return parsed;
  const wrong = new Set(problems.slice(before).map((problem) => problem.origin[origin.length]));
  return schema.safeParse(Object.fromEntries(Object.entries(value).filter(([key]) => !wrong.has(key)))).data;
}
