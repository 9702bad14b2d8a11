import { expect, onTestFinished, test } from 'vitest';
import { Shelf } from '../../../bridge/journal/shelf.ts';
import { Broker } from '../../../bridge/mqtt/broker.ts';
import { Clock } from '../../../bridge/run/clock.ts';
import { makePlan } from '../../../bridge/run/plan.ts';
import { Shift } from '../../../bridge/run/shift.ts';
import { scratchFolder } from '../../support/brokers.ts';

test('a part that fails to start still leaves the journal with a clean stop', async () => {
  const [state, broker, log] = [scratchFolder(), await Broker.start(), () => {}];
  onTestFinished(() => broker.stop());
  const plan = await makePlan('run', 'test/plants/siding', { state }, log);
  const broken = { start: () => Promise.reject(new Error('no driver')) };
  const shift = new Shift({
    ...{ plan: { ...plan, parts: [broken, ...plan.parts] }, endpoint: broker.endpoint('test'), clock: new Clock() },
    ...{ revision: '1', tally: {}, log, fail: log },
  });
  await expect(shift.ready).rejects.toThrow('no driver');
  await shift.stop();
  expect(new Shelf(state, 'siding').read(1).records.at(-1).type).toBe('stop');
});
