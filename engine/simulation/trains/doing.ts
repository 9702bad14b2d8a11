/** What a train is doing, in plain words. */
import { governing, sectionOf } from '../../plant/graph.ts';
import { switchOf } from '../road/legs.ts';
import type { Train } from './train.ts';

/** Head first. */
export const sectionsUnder = ({ under }: Train): string[] => [
  ...new Set(under.flatMap(({ passage }) => sectionOf(passage.piece)?.id ?? []).reverse()),
];

export function doingOf(train: Train): string {
  const { halt, phase, standing, next } = train;
  const [section] = sectionsUnder(train);
  if (section === undefined) return `waiting to come in at ${train.service.entry.id}`;
  if (phase !== 'running') return phase === 'working' ? `working in ${section}` : `waiting to leave ${section}`;
  if (!halt || (!standing && train.rateFps2 >= 0))
    return train.pace === 'restricted' ? 'running at restricted speed' : 'running';
  const verb = standing ? 'waiting' : 'braking';
  switch (halt.why) {
    case 'signal':
      return `${standing ? 'waiting at' : 'braking for'} signal ${halt.signal.id}`;
    case 'switch':
      return train.asksFor
        ? `waiting for lock ${train.asksFor.id} and switch ${switchOf(halt.passage)?.id}`
        : `${verb} for switch ${switchOf(halt.passage)?.id}`;
    case 'station':
      return `${standing ? 'making' : 'braking for'} its stop in ${halt.section.id}`;
    case 'train':
      return `${verb} for a train ahead in ${section}`;
    case 'bumper':
      return 'braking for the bumper';
    case 'orders': {
      const signal = standing && next ? governing(next) : undefined;
      return `${verb} for orders ${signal ? `at signal ${signal.id}` : `in ${section}`}`;
    }
  }
}
