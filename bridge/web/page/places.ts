/** Finds a thing on the face by the kind and id of its topic. */
import type { Subject } from '../../../engine/office/model.ts';
import type { Refusal } from '../../../engine/topics/message.ts';
import type { Point } from '../diagram/geometry.ts';
import type { Desk } from './desk.ts';

export interface Place extends Point, Subject {
  readonly name: string;
}

/** The thing on the diagram that each other kind of topic is about. */
const DRAWN_AS: Record<string, string> = {
  ...{ heads: 'signal', permit: 'signal', 's-light': 'signal', 'signal-block': 'signal' },
  ...{ locking: 'switch', 'switch-block': 'switch', crew: 'switch', jam: 'switch' },
  ...{ held: 'track', 'track-block': 'track', token: 'track' },
  ...{ call: 'station', power: 'station', key: 'station' },
};

export function placeOf(
  { railroad, machine: { face } }: Pick<Desk, 'railroad' | 'machine'>,
  subject: Subject,
): Place | undefined {
  const among = (kind: string, marks: readonly Omit<Place, 'kind'>[], id: string | undefined): Place | undefined => {
    const mark = marks.find((one) => one.id === id);
    return mark && { kind, id: mark.id, name: mark.name, x: mark.x, y: mark.y };
  };
  const { id } = subject;
  switch (DRAWN_AS[subject.kind] ?? subject.kind) {
    case 'signal':
      return among('signal', face.signals, id);
    case 'route':
      return among('signal', face.signals, railroad.routes.find((route) => route.id === id)?.signal ?? id);
    case 'switch':
      return among('switch', face.switches, id);
    case 'lock':
      return among('switch', face.switches, face.switches.find(({ lock }) => lock === id)?.id);
    case 'track':
      return among('track', face.sections, id);
    case 'traffic':
    case 'limits': {
      const sections = railroad.blocks.find((block) => block.id === id)?.sections ?? [];
      return among('track', face.sections, sections[sections.length >> 1]);
    }
    case 'station':
      return among('station', face.stations, id);
    case 'end':
    case 'entry':
      return among('end', face.ends, id) ?? among('track', face.sections, id);
    default:
      return undefined;
  }
}

/** Beside the lever that was moved, or else the one that works the thing, or else the thing itself. */
export function placeOfRefusal(
  desk: Pick<Desk, 'railroad' | 'machine'>,
  refusal: Refusal,
  own: boolean,
): Point | undefined {
  const { levers, buttons, id: panel } = desk.machine.face;
  const here = refusal.panel === panel;
  const works = ({ subjects }: { subjects: readonly Subject[] }): boolean =>
    subjects.some(({ kind, id }) => kind === refusal.kind && id === refusal.id);
  return (
    levers.find(({ id }) => here && id === (refusal.kind === 'lever' ? refusal.id : refusal.lever)) ??
    buttons.find(({ id }) => here && id === refusal.button) ??
    (own ? undefined : levers.find(works)) ??
    placeOf(desk, refusal)
  );
}
