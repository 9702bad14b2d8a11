/** The train graph view: it keeps up with the record, and saves it as SVG or CSV. */
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { MOST_MOVEMENTS } from '../../../engine/office/train-graph.ts';
import { csvOf, type Sheet } from '../graph/sheet.ts';
import { useDesk } from './desk.ts';
import { Plot } from './plot.tsx';

const REFRESH_MS = 1000;
const SPANS_MINUTES = [10, 30, 60, 180, 360, 720, 1440];

/** Each movement is stamped where the railway's clock is, which may run fast, so the record is fetched. */
function useSheet(): Sheet | undefined {
  const [sheet, setSheet] = useState<Sheet | undefined>(undefined);
  useEffect(() => {
    let last: Sheet | undefined;
    let timeout: number | undefined;
    let open = true;
    const refresh = async (): Promise<void> => {
      const answer = await fetch(`train-graph.json?record=${last?.record ?? ''}&after=${last?.count ?? 0}`).catch(
        () => {},
      );
      const next: Sheet | undefined = answer?.ok ? await answer.json().catch(() => {}) : undefined;
      if (!open) return;
      const earlier = next?.record === last?.record ? (last?.movements ?? []) : [];
      if (next) last = { ...next, movements: [...earlier, ...next.movements].slice(-MOST_MOVEMENTS) };
      setSheet(last);
      timeout = window.setTimeout(refresh, REFRESH_MS);
    };
    void refresh();
    return () => {
      open = false;
      clearTimeout(timeout);
    };
  }, []);
  return sheet;
}

function save(name: string, type: string, text: string): void {
  const link = Object.assign(document.createElement('a'), {
    download: name,
    href: URL.createObjectURL(new Blob([text], { type })),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function TrainGraphView(): JSX.Element {
  const { railroad } = useDesk();
  const sheet = useSheet();
  const paper = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [chosen, choose] = useState(0);
  useLayoutEffect(() => {
    const element = paper.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const recordedMinutes = sheet ? (sheet.nowMs - (sheet.movements[0]?.atMs ?? sheet.nowMs)) / 60_000 : 0;
  const minutes = chosen || (SPANS_MINUTES.find((span) => span * 0.95 > recordedMinutes) ?? 1440);
  const file = `${railroad.id}-train-graph`;
  const saveSvg = (): void => {
    const svg = paper.current?.querySelector('svg');
    if (svg) save(`${file}.svg`, 'image/svg+xml', new XMLSerializer().serializeToString(svg));
  };
  return (
    <section class="graph" aria-label="Train graph">
      <div class="tools">
        <select
          aria-label="Time shown"
          value={chosen}
          onChange={({ currentTarget }) => choose(Number(currentTarget.value))}
        >
          <option value={0}>Every train so far</option>
          {SPANS_MINUTES.map((span) => (
            <option key={span} value={span}>
              Last {span < 60 ? `${span} min` : `${span / 60} h`}
            </option>
          ))}
        </select>
        <button type="button" disabled={!sheet} onClick={saveSvg}>
          Save SVG
        </button>
        <button
          type="button"
          disabled={!sheet}
          onClick={() => sheet && save(`${file}.csv`, 'text/csv', csvOf(sheet.movements, sheet.epochMs))}
        >
          Save CSV
        </button>
      </div>
      <div class="sheet" ref={paper}>
        {sheet && size.width > 0 && <Plot title={railroad.name} sheet={sheet} spanMs={minutes * 60_000} {...size} />}
      </div>
    </section>
  );
}
