/** Fits the face to the screen, scrolls it, and says which part of it is worth drawing. */
import { type ComponentChildren, createContext, type JSX } from 'preact';
import { type MutableRef, useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Box, Point } from '../diagram/geometry.ts';
import { useDesk } from './desk.ts';
import { MachineFace } from './machine/face.tsx';
import { Overview } from './overview.tsx';

/** Below this, lettering is too small to read and levers too small for a finger. */
const SMALLEST_SCALE = 0.72;
/** It is worth going a little smaller to see the diagram and the code buttons at once. */
const SMALLEST_TO_FIT_HEIGHT = 0.6;
const ZOOM_STEP = 1.2;
/** What is drawn changes only at each of these along the face, so that scrolling is mostly the browser's own. */
const TILE = 800;

function scaleFor(face: Box, width: number, height: number): number {
  const byHeight = Math.max(SMALLEST_TO_FIT_HEIGHT, height / face.height);
  const byWidth = width / face.width;
  return Math.min(byHeight, byWidth >= SMALLEST_SCALE ? byWidth : Math.max(0.9, width / 1250));
}

/** Turns a point on the face into one in the browser's window. */
const ScreenContext = createContext((point: Point): Point => point);

export const useOnScreen = (point: Point): Point => useContext(ScreenContext)(point);

interface Props {
  readonly field: boolean;
  /** Steps larger than the size that fits. */
  readonly zoom: number;
  readonly scrollTo: MutableRef<(x: number) => void>;
  readonly children: ComponentChildren;
}

export function Stage({ field, zoom, scrollTo, children }: Props): JSX.Element {
  const { machine, inspect } = useDesk();
  const { face, firstMove } = machine;
  const scroller = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState({ width: 0, height: 0 });
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const scale = scaleFor(face.box, room.width, room.height) * ZOOM_STEP ** zoom;
  const [width, height] = [face.box.width * scale, face.box.height * scale];
  const diagramShare = (0.85 * (face.seamY - face.box.y)) / face.box.height;
  const margin = { x: Math.max(0, room.width - width) / 2, y: Math.max(0, room.height - height) * diagramShare };
  const middle = useRef((face.levers.find(({ id }) => id === firstMove?.lever) ?? face.levers[0])?.x ?? 0);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => setRoom({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  scrollTo.current = (x) => scroller.current?.scrollTo({ left: x * scale - room.width / 2 });
  useLayoutEffect(() => {
    if (room.width > 0) scrollTo.current(middle.current);
  }, [scale, room.width]);

  // On a screen too short for it all, the levers matter more than the names along the top.
  useLayoutEffect(() => {
    if (face.levers.length > 0 && zoom <= 0) scroller.current?.scrollTo({ top: height });
  }, [room.height > 0]);

  const onScroll = ({ currentTarget }: { currentTarget: HTMLDivElement }): void => {
    middle.current = (currentTarget.scrollLeft + room.width / 2) / scale;
    setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop });
  };
  // Most mice have only the one wheel.
  const onWheel = ({ currentTarget, deltaX, deltaY, ctrlKey }: JSX.TargetedWheelEvent<HTMLDivElement>): void => {
    if (!ctrlKey && deltaX === 0 && height <= room.height + 1) currentTarget.scrollLeft += deltaY;
  };
  const onScreen = ({ x, y }: Point): Point => {
    const { left = 0, top = 0 } = scroller.current?.getBoundingClientRect() ?? {};
    return { x: left + margin.x + x * scale - scroll.x, y: top + margin.y + (y - face.box.y) * scale - scroll.y };
  };

  const seen = { from: scroll.x / scale, to: (scroll.x + room.width) / scale };
  const [from, to] = [(Math.floor(seen.from / TILE) - 1) * TILE, (Math.ceil(seen.to / TILE) + 1) * TILE];
  const drawing = useMemo(() => <MachineFace {...{ field, from, to }} />, [field, from, to]);
  const [w, h] = [Math.max(width, room.width), Math.max(height, room.height)];
  const viewBox = [-margin.x / scale, face.box.y - margin.y / scale, w / scale, h / scale].join(' ');
  return (
    <>
      <div class="stage" ref={scroller} onScroll={onScroll} onWheel={onWheel} onPointerDown={() => inspect(undefined)}>
        <svg
          class={field ? 'face field' : 'face'}
          width={Math.floor(w)}
          height={Math.floor(h)}
          viewBox={viewBox}
          aria-label={face.name}
        >
          {drawing}
        </svg>
      </div>
      {room.width > 0 && face.box.width * SMALLEST_SCALE * ZOOM_STEP ** zoom > room.width && (
        <Overview {...seen} width={room.width} />
      )}
      <ScreenContext.Provider value={onScreen}>{children}</ScreenContext.Provider>
    </>
  );
}
