/** The dispatcher's desk: the bar, the annunciators, and the machine or its train graph. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Subject } from '../../../engine/office/model.ts';
import type { Description, MachineDescription } from '../description.ts';
import { Annunciators } from './annunciators.tsx';
import { Bar, type View, viewOf, Zoom } from './bar.tsx';
import { Card } from './card.tsx';
import { type Desk, DeskContext, type Note, sentence, useKept } from './desk.ts';
import { Guide } from './guide.tsx';
import type { Condition, Line } from './line.ts';
import { NoteBubble } from './note.tsx';
import { placeOfRefusal } from './places.ts';
import { SIMULATOR } from './simulator.ts';
import { Stage } from './stage.tsx';
import { TrainGraphView } from './train-graph.tsx';

interface Props {
  readonly railroad: Description;
  readonly line: Line;
  readonly skewMs: number;
  /** The user may look, but give no control. */
  readonly watching: boolean;
  /** Who has logged in, where anyone must. */
  readonly user?: string;
}

const TROUBLES: Record<Exclude<Condition, 'live'>, string> = {
  connecting: 'Connecting…',
  'no-broker': 'Connection lost. Nothing here is live. Trying again…',
  'no-engine': 'The engine does not answer. Nothing here is live. Waiting for it…',
};
const LOGIN_CHECK_MS = 5000;

function useCondition(line: Line): Condition {
  const [condition, setCondition] = useState(line.condition);
  useLayoutEffect(() => {
    line.onCondition = () => setCondition(line.condition);
  }, [line]);
  // A socket that is turned away looks like a lost broker, so ask whether the login has lapsed.
  useEffect(() => {
    if (condition !== 'no-broker') return undefined;
    const check = (): Promise<void> =>
      fetch('session').then(
        ({ status }) => (status === 401 ? location.reload() : undefined),
        () => {},
      );
    const ticker = setInterval(check, LOGIN_CHECK_MS);
    return () => clearInterval(ticker);
  }, [condition]);
  return condition;
}

interface DeskProps extends Props {
  readonly machine: MachineDescription;
  readonly condition: Condition;
  chooseMachine(id: string): void;
}

function OneDesk({
  railroad,
  machine,
  line,
  skewMs,
  watching,
  user,
  condition,
  chooseMachine,
}: DeskProps): JSX.Element {
  const [chosen, chooseView] = useKept(`${railroad.id}.view`, railroad.simulated ? 'field' : 'machine');
  const view: View = viewOf(chosen);
  const [steps, keepZoom] = useKept('zoom', '0');
  const zoom = Number(steps) || 0;
  const [note, say] = useState<Note | undefined>(undefined);
  const [inspected, inspect] = useState<Subject | undefined>(undefined);
  const scrollTo = useRef((_x: number): void => {});
  const desk = useMemo<Desk>(
    () => ({
      ...{ railroad, machine, line, skewMs, say, inspect },
      goTo: (x) => scrollTo.current(x),
      control(path, word, at) {
        if (watching) return say({ at, title: 'Watching only', words: 'Log in as an operator to give controls.' });
        if (line.condition !== 'live') return say({ at, title: 'Not sent', words: 'The machine is not connected.' });
        say(undefined);
        line.send(`${path}/set`, word);
      },
    }),
    [railroad, machine, line, skewMs, watching],
  );
  useLayoutEffect(() => {
    line.onIncident = (words) => say({ title: 'On the railroad', words: sentence(words) });
    line.onRefusal = (refusal, own) => {
      const byHand = refusal.panel !== undefined;
      // The automatic dispatcher tries controls all day, and another machine's refusals belong on that machine.
      if (byHand ? refusal.panel !== machine.face.id : !own && line.states.word(SIMULATOR.dispatcher) === 'on') return;
      if (own) inspect(undefined);
      say({ at: placeOfRefusal(desk, refusal, own), title: 'Refused', words: sentence(refusal.reason) });
    };
  }, [line, desk]);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') for (const close of [say, inspect]) close(undefined);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <DeskContext.Provider value={desk}>
      <div class={`desk ${condition === 'live' ? 'live' : 'stale'}`} data-condition={condition}>
        <Bar {...{ view, chooseView, chooseMachine, watching, user }} />
        <div class="strip">
          <Annunciators />
          {view !== 'graph' && <Zoom zoom={zoom} choose={(next) => keepZoom(String(next))} />}
        </div>
        <main>
          {view === 'graph' ? (
            <TrainGraphView />
          ) : (
            <Stage field={view === 'field'} zoom={zoom} scrollTo={scrollTo}>
              {inspected && <Card key={`${inspected.kind}/${inspected.id}`} subject={inspected} />}
              {note?.at && <NoteBubble note={note} />}
            </Stage>
          )}
          {note && (!note.at || view === 'graph') && <NoteBubble note={{ ...note, at: undefined }} />}
          {condition !== 'live' && (
            <p class={`trouble ${condition}`} role="alert">
              {TROUBLES[condition]}
            </p>
          )}
        </main>
        {!watching && view !== 'graph' && <Guide />}
      </div>
    </DeskContext.Provider>
  );
}

export function App(props: Props): JSX.Element {
  const { railroad, line } = props;
  const condition = useCondition(line);
  const [id, chooseMachine] = useKept(`${railroad.id}.machine`, '');
  const machine = railroad.machines.find(({ face }) => face.id === id) ?? railroad.machines[0];
  if (!machine) return <p class="trouble">This railroad has no control machine.</p>;
  return <OneDesk key={machine.face.id} {...props} {...{ machine, condition, chooseMachine }} />;
}
