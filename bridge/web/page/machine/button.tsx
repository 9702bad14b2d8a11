/** A push button. */
import type { JSX } from 'preact';
import type { MountedButton } from '../../face/model.ts';
import { panelPath, useDesk } from '../desk.ts';
import { onPress } from './thing.tsx';

export function PushButton({ button }: { button: MountedButton }): JSX.Element {
  const desk = useDesk();
  const { id, name, role, x, y } = button;
  const push = (): void => desk.control(panelPath(desk, 'button', id), 'push', button);
  const title = `${role === 'other' ? '' : `${role} `}button ${name}`;
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button element.
    <g
      class="push"
      role="button"
      tabindex={0}
      aria-label={title}
      data-button={id}
      transform={`translate(${x} ${y})`}
      onClick={push}
      onKeyDown={onPress(push)}
    >
      <title>{title}</title>
      <circle r={15} cx={1} cy={2.5} class="shadow" />
      <circle r={14.5} fill="url(#nickel)" class="bezel" />
      <circle r={10.5} fill="url(#dome)" class="cap" />
      <rect class="reach" x={-30} y={-20} width={60} height={40} rx={20} />
    </g>
  );
}
