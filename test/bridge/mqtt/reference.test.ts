import specs from '@asyncapi/specs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { asyncApi } from '../../../bridge/mqtt/reference/asyncapi.ts';
import { REMAKE, topicPage } from '../../../bridge/mqtt/reference/topic-page.ts';

test('the topic page is what the topic table gives', async () => {
  await expect(topicPage(), `remake it with: ${REMAKE}`).toMatchFileSnapshot('../../../docs/topics.md');
});

test('the AsyncAPI document is what the topic table gives', async () => {
  await expect(asyncApi(), `remake it with: ${REMAKE}`).toMatchFileSnapshot('../../../docs/asyncapi.yaml');
});

test("the AsyncAPI document meets AsyncAPI's own schema, and says that an order is never retained", () => {
  const ajv = new Ajv({ strict: false, meta: false, validateSchema: false, validateFormats: false });
  const valid = ajv.compile(specs.schemas['3.0.0']);
  const document = parse(asyncApi(), { version: '1.1' });
  expect(valid(document) || valid.errors).toBe(true);
  expect(valid({ ...document, operations: { wrong: { action: 'shunt' } } })).toBe(false);
  expect(document.channels['switch-order'].address).toBe('leverline/{plant}/switch/{id}/order');
  expect(document.channels['call-set'].messages.word.payload.enum).toEqual(['on', 'off']);
  expect(document.operations['switch-order']).toMatchObject({ action: 'send', bindings: { mqtt: { retain: false } } });
});
