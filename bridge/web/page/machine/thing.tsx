/** Something on the diagram that opens its card, by pointer or by keyboard. */
import type { ComponentChildren, JSX } from 'preact';
import type { Subject } from '../../../../engine/office/model.ts';
import type { Box } from '../../diagram/geometry.ts';
import { useDesk } from '../desk.ts';

export const onPress =
  (act: () => void) =>
  (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!event.repeat) act();
  };

interface Props extends Subject {
  readonly title: string;
  readonly state?: string;
  readonly box: Box;
  readonly children?: ComponentChildren;
}

export function Thing({ kind, id, title, state, box, children }: Props): JSX.Element {
  const { inspect } = useDesk();
  const open = (): void => inspect({ kind, id });
  const words = state === undefined ? title : `${title}: ${state}`;
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
    <g
      class="thing"
      role="button"
      tabindex={0}
      aria-label={words}
      data-thing={`${kind}/${id}`}
      data-state={state}
      onClick={open}
      onKeyDown={onPress(open)}
    >
      <title>{words}</title>
      <rect class="reach" {...box} rx={7} />
      {children}
    </g>
  );
}
