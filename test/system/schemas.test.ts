import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { jsonSchemas } from '../../bridge/config/json-schemas.ts';

const files = ['panel-configs', 'test/plants'].flatMap((root) =>
  readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`),
);

describe.each(jsonSchemas())('the %s schema', (name, text) => {
  const validate = new Ajv({ strictTypes: false }).compile(JSON.parse(text));
  const samples = files.filter((file) => new RegExp(`[/\\\\]${name}(-.+)?\\.yaml$`).test(file));
  const read = (file) => parse(readFileSync(file, 'utf8'), { merge: true });

  test('is written by the build', () => expect(readFileSync(`schemas/${name}.json`, 'utf8')).toBe(text));

  test('takes every shipped file as an editor reads it, and marks a wrong key', () => {
    const sample =
      name === 'foreign'
        ? parse(/```yaml\n(.*?)```/s.exec(readFileSync('docs/foreign-topics.md', 'utf8'))[1])
        : read(samples[0]);
    expect(validate(sample)).toBe(true);
    for (const file of samples) expect(validate(read(file)) || [file, validate.errors.slice(0, 3)]).toBe(true);
    expect(validate({ ...sample, colur: 'red' })).toBe(false);
  });
});
