/** A box that points at something on the face, and stays inside the window. */
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Point } from '../diagram/geometry.ts';
import { useOnScreen } from './stage.tsx';

const EDGE = 8;

interface Props {
  readonly at: Point;
  /** How far the thing reaches above and below `at`, on the face. */
  readonly above: number;
  readonly below: number;
  readonly class: string;
  readonly children: ComponentChildren;
}

export function Popover({ at, above, below, class: kind, children }: Props): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const top = useOnScreen({ x: at.x, y: at.y - above });
  const bottom = useOnScreen({ x: at.x, y: at.y + below });
  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return undefined;
    const place = (): void => {
      const { offsetWidth: width, offsetHeight: height } = box;
      const left = Math.max(EDGE, Math.min(innerWidth - width - EDGE, top.x - width / 2));
      const under = bottom.y + height + EDGE <= innerHeight || top.y - height < EDGE;
      box.style.left = `${left}px`;
      box.style.top = `${Math.max(EDGE, Math.min(innerHeight - height - EDGE, under ? bottom.y : top.y - height))}px`;
      box.style.setProperty('--point', `${Math.max(14, Math.min(width - 14, top.x - left))}px`);
      box.dataset.side = under ? 'under' : 'over';
    };
    const observer = new ResizeObserver(place);
    observer.observe(box);
    place();
    return () => observer.disconnect();
  }, [top.x, top.y, bottom.y]);
  return (
    <div ref={element} class={`popover ${kind}`}>
      {children}
    </div>
  );
}
