/** The steel, nickel, Bakelite and glass that the machine is made of, as SVG gradients. */
import type { JSX } from 'preact';

/** Each glass when dark, lit at its edge, and lit at its heart. */
const GLASSES = {
  white: ['#3d3e38', '#ffe9a8', '#ffffff'],
  red: ['#43120f', '#ff2d1c', '#ffd0b8'],
  yellow: ['#45330b', '#ffb300', '#fff6c4'],
  green: ['#0d3420', '#10dc68', '#d9ffe0'],
  blue: ['#122848', '#2f96ff', '#dcf2ff'],
} as const;

const stops = (...colours: string[]): JSX.Element[] =>
  colours.map((colour, index) => <stop key={index} offset={index / (colours.length - 1)} stop-color={colour} />);

export function Materials(): JSX.Element {
  return (
    <defs>
      <linearGradient id="nickel" x2="0.6" y2="1">
        {stops('#f4f3ec', '#a9aba4', '#55585a', '#b8b9b1')}
      </linearGradient>
      <linearGradient id="plate" x2="0.35" y2="1">
        {stops('#f0eee3', '#cfcec4', '#dcdbd0', '#9d9e97')}
      </linearGradient>
      <linearGradient id="bakelite">{stops('#050505', '#45464a', '#18181a', '#000')}</linearGradient>
      <linearGradient id="steel" x2="0" y2="1">
        {stops('#2d3b37', '#25312e', '#1a2321')}
      </linearGradient>
      <linearGradient id="rail" x2="0" y2="1">
        {stops('#e4e3da', '#8e918c', '#3b403f')}
      </linearGradient>
      <radialGradient id="dome" cx="0.38" cy="0.3" r="0.8">
        {stops('#62646a', '#1c1c1f', '#000')}
      </radialGradient>
      {Object.entries(GLASSES).flatMap(([colour, [dark, lit, heart]]) => [
        <radialGradient key={`${colour}-dark`} id={`${colour}-dark`} cx="0.4" cy="0.35" r="0.75">
          {stops(dark, dark, '#050505')}
        </radialGradient>,
        <radialGradient key={`${colour}-lit`} id={`${colour}-lit`}>
          {stops(heart, lit, lit)}
        </radialGradient>,
        <radialGradient key={`${colour}-glow`} id={`${colour}-glow`}>
          {stops(`${lit}e0`, `${lit}70`, `${lit}1c`, `${lit}00`)}
        </radialGradient>,
      ])}
    </defs>
  );
}
