/** Electric locks stay locked against routes, and track that is blocked or given to a crew is not signalled into. */
import type { ElectricLock, Section } from '../../plant/model.ts';
import { indexBy } from '../../plant/multimap.ts';
import { type Bit, not } from '../logic.ts';
import { sectionsUnder } from '../track/paths.ts';
import type { Claim } from './claim.ts';
import { type Movement, noAspect, noAuthority, type Scene } from './movements.ts';
import { entriesByStretch } from './traffic.ts';
import type { Watch } from './watch.ts';

const authorityOf = ({ path }: Movement): Section[] => sectionsUnder(path.places.map(({ step }) => step));

function* lockClaims(watch: Watch, lock: ElectricLock, movements: readonly Movement[]): Generator<Claim> {
  const { all, any } = watch;
  const { id } = lock;
  const [locked, released] = [watch.shows('lock', id, 'locked'), watch.shows('lock', id, 'released')];
  const staysLocked = (when: Bit): Claim['breaches'] => [
    watch.mustNotShow(all(when, not(watch.before(released))), 'lock', id, 'released'),
  ];
  const usesLeg = ({ path }: Movement): boolean =>
    path.needs.some(({ points, position }) => points.lock === lock && position === 'reverse');
  const own = [...lock.switches.map(({ piece }) => piece.section), ...lock.guards];
  const over = movements.filter((it) => !usesLeg(it) && it.path.sections.some((section) => own.includes(section)));
  const near = [...lock.guards, ...over.flatMap(({ path }) => path.sections)];
  const train = any(not(watch.clear(near)), ...movements.flatMap(({ ahead }) => ahead));
  yield {
    property: 'locks',
    words: `lock ${id} never releases while a route over it is cleared or running time`,
    breaches: staysLocked(any(...movements.map(({ expected }) => watch.before(expected)))),
  };
  const asked = watch.since(
    `lock ${id} asked for`,
    watch.asked('lock', id, 'release'),
    watch.asked('lock', id, 'lock'),
  );
  yield {
    property: 'locks',
    words: `lock ${id} is locked unless the operator has asked for its release`,
    breaches: [watch.mustShow(not(asked), 'lock', id, 'locked')],
  };
  yield {
    property: 'locks',
    words: `lock ${id} releases near a train only after its time`,
    breaches: staysLocked(all(train, not(watch.timeHasRun(id, lock.timeMs, locked)))),
  };
  yield {
    property: 'locks',
    words: `signals clear past lock ${id} only while it is locked, and over its reverse leg only while it is released`,
    breaches: movements.flatMap((it) => noAuthority(watch, it, not(usesLeg(it) ? released : locked))),
  };
}

function* blockingClaims({ watch, bySignal }: Scene): Generator<Claim> {
  const blocked = (kind: string, id: string): Bit =>
    watch.since(`${kind} ${id}`, watch.asked(kind, id, 'on'), watch.asked(kind, id, 'off'));
  for (const [{ id, kind }, movements] of bySignal) {
    const held =
      kind === 'controlled'
        ? blocked('signal-block', id)
        : watch.since(`${id} held`, watch.asked('signal', id, 'stop'), watch.asked('signal', id, 'clear'));
    const breaches = movements.flatMap((it) =>
      noAuthority(watch, it, watch.any(held, ...authorityOf(it).map((section) => blocked('track-block', section.id)))),
    );
    yield { property: 'locks', words: `signal ${id} never clears while it or its track is blocked`, breaches };
  }
  for (const points of watch.plant.switches.values()) {
    const breaches = [watch.mustNotMove(blocked('switch-block', points.id), points)];
    yield { property: 'locks', words: `switch ${points.id} is never ordered while it is blocked`, breaches };
  }
}

function* limitsClaims(scene: Scene): Generator<Claim> {
  const { watch } = scene;
  const { all, any } = watch;
  for (const [{ id }, entries] of entriesByStretch(scene)) {
    const granted = watch.shows('limits', id, 'granted', 'overdue');
    const was = watch.before(granted);
    const expected = any(...entries.map(({ movement }) => watch.before(movement.expected)));
    yield {
      property: 'locks',
      words: `limits in block ${id} keep its signals at Stop, from when no train is expected until they are given back`,
      breaches: [
        ...entries.map(({ movement }) => noAspect(watch, movement, granted)),
        watch.mustShow(all(expected, not(was)), 'limits', id, 'none'),
        watch.mustNotShow(all(was, not(watch.asked('limits', id, 'end'))), 'limits', id, 'none'),
      ],
    };
  }
}

export function* lockingClaims(scene: Scene): Generator<Claim> {
  const { watch, movements } = scene;
  const passing = indexBy(movements, authorityOf);
  for (const lock of watch.plant.locks.values()) {
    const sections = [...lock.switches.map(({ piece }) => piece.section), ...lock.guards];
    yield* lockClaims(watch, lock, [...new Set(sections.flatMap((section) => passing.get(section) ?? []))]);
  }
  yield* blockingClaims(scene);
  yield* limitsClaims(scene);
}
