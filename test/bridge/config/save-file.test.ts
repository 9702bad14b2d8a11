import { chmodSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recordWire } from '../../../bridge/hardware/workbench/record.ts';
import { scratchFolder } from '../../support/brokers.ts';

test('a wire that is learnt goes into the file that wiring.yaml links to, which keeps its permissions', () => {
  const folder = scratchFolder({ 'shared.yaml': 'boards:\n  - { id: desk, type: uno }\n' });
  const [shared, link] = [join(folder, 'shared.yaml'), join(folder, 'wiring.yaml')];
  chmodSync(shared, 0o600);
  symlinkSync(shared, link);
  recordWire(link, { origin: ['boards', 0] }, { lever: '1', reverse: 'D2' });
  expect(readFileSync(shared, 'utf8')).toContain('reverse: D2');
  expect(statSync(link).mode & 0o777).toBe(0o600);
});
