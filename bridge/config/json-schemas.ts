/** JSON Schemas for editors, made from the schemas that Leverline itself reads with. */
import { z } from 'zod';
import { panelSchema } from '../../engine/office/file/schema.ts';
import { plantFile } from '../../engine/plant/schema.ts';
import { trafficFile } from '../../engine/simulation/traffic/schema.ts';
import { wiringSchema } from '../hardware/wiring/schema.ts';
import { foreignSchema } from '../mqtt/foreign/schema.ts';
import { hintsSchema } from '../web/diagram/hints.ts';

const FILES: Record<string, z.ZodType> = {
  plant: plantFile,
  panel: panelSchema.extend({ diagram: hintsSchema.optional().describe('Hints for the drawing.') }),
  wiring: wiringSchema,
  traffic: trafficFile,
  foreign: foreignSchema,
};

function allowOneForAList(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || !('oneOrMore' in value && 'items' in value)) return value;
  const { oneOrMore: _mark, items, ...rest } = value;
  return { ...rest, type: undefined, anyOf: [items, { type: 'array', items }] };
}

export const jsonSchemas = (): [name: string, text: string][] =>
  Object.entries(FILES).map(([name, schema]) => {
    const json = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
    return [name, `${JSON.stringify({ title: `Leverline ${name} file`, ...json }, allowOneForAList, 1)}\n`];
  });
