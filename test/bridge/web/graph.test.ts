import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { Recorder } from '../../../bridge/web/graph/recorder.ts';
import { csvOf } from '../../../bridge/web/graph/sheet.ts';
import { plantOf } from '../../support/plants.ts';

const plant = plantOf('id: a\ntracks: { main: [{ section: A, length: 1 mi }, { section: B, length: 2 mi }] }');

test('a train is plotted at the end of the section that it enters by, and leaves by the other', () => {
  const recorder = new Recorder(plant, 0);
  recorder.hear('B', 'enter 1 west 9', 1000);
  recorder.hear('A', 'enter 1 west 9', 2000);
  recorder.hear('A', 'leave 1 west 9', 3000);
  recorder.hear('A', 'nonsense', 3000);
  recorder.hear('Z', 'enter 1 west 9', 3000);
  expect(recorder.sheet(4000).movements.map(({ atFt }) => atFt / 5280)).toEqual([3, 1, 0]);
});

test('a page gets only what is new, unless the record has started again', () => {
  const recorder = new Recorder(plant, 0);
  recorder.hear('A', 'enter 1 east 9', 1000);
  const { record, count } = recorder.sheet(1000);
  expect(recorder.sheet(1000, record, count).movements).toEqual([]);
  recorder.hear('B', 'enter 1 east 9', 2000);
  expect(recorder.sheet(2000, record, count).movements.map(({ section }) => section)).toEqual(['B']);
  expect(recorder.sheet(2000, 'an older one', count).movements).toHaveLength(2);
});

test('a train named late has its name on every row, and a spreadsheet does not run it', () => {
  const recorder = new Recorder(plant, Date.UTC(1946, 0, 1));
  recorder.hear('A', 'enter 1 east ?1', 1000);
  recorder.hear('B', 'enter 1 east =CMD("X")', 61_000);
  const { movements, epochMs } = recorder.sheet(0);
  expect(parse(csvOf(movements, epochMs), { bom: true })).toEqual([
    ['time', 'train', 'event', 'section', 'heading', 'miles'],
    ['1946-01-01T00:00:01.000Z', `'=CMD("X")`, 'enter', 'A', 'east', '0.000'],
    ['1946-01-01T00:01:01.000Z', `'=CMD("X")`, 'enter', 'B', 'east', '1.000'],
  ]);
});
