/** Writes a face as SVG at true size, in millimetres, with each job of the workshop on its own layer. */
import { centreOf, type Point, pathThrough, round } from '../diagram/geometry.ts';
import { SIZES, shorten, widthOf } from '../diagram/lettering.ts';
import { derailSymbol, diamondSymbol, endSymbol, jointSymbol, leaderSymbol, signalSymbol } from '../diagram/symbols.ts';
import { COLUMN_PITCH, type Face } from '../face/model.ts';
import type { Hole } from './holes.ts';

export interface Finish {
  readonly pitchMm: number;
  /** Black on white, to save ink or to engrave. */
  readonly light: boolean;
}

const DARK = { ground: '#16201e', ink: '#f4f2e8', plate: '#dcdbd0', etching: '#14171a', rule: '#5b6763' };
const LIGHT = { ground: '#ffffff', ink: '#000000', plate: '#ffffff', etching: '#000000', rule: '#999999' };
const TYPEFACES = "'Barlow Semi Condensed', 'Arial Narrow', 'Liberation Sans Narrow', sans-serif";
const TITLE_HEIGHT = 46;
const TITLE_SIZE = 24;
/** Laser cutters take a red hairline for a cut. */
const CUT = 'fill="none" stroke="#ff0000" stroke-width="0.1"';
const CENTRE_MARK_MM = 1.5;
const RING_MM = 0.5;

const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const layer = (id: string, attributes: string, parts: readonly string[]): string =>
  `<g id="${id}" inkscape:groupmode="layer" inkscape:label="${id}" ${attributes}>\n${parts.join('\n')}\n</g>`;

const path = (d: string, attributes = ''): string[] =>
  d === '' ? [] : [`<path d="${d}"${attributes && ` ${attributes}`}/>`];

/** Placed by its baseline, since not every drawing program can centre text vertically. */
const lettering = (text: string, { x, y }: Point, size: number, fill: string): string =>
  `<text x="${round(x)}" y="${round(y + size * 0.35)}" font-size="${round(size)}" fill="${fill}">${escaped(text)}</text>`;

function trackOf(face: Face, { ink, ground }: typeof DARK): string[] {
  const symbols = face.signals.map((signal) => signalSymbol(signal, 1));
  const leaders = face.labels.map(({ box, leader }) => (leader ? leaderSymbol(box, leader) : ''));
  const derails = face.switches.filter(({ derail }) => derail).map(derailSymbol);
  const arrows = face.lamps.map(({ x, y, arrow }) =>
    arrow ? `M${x + arrow * 8} ${y - 6}l${arrow * 5} 6l${arrow * -5} 6` : '',
  );
  return [
    ...path(face.strokes.map(({ points }) => pathThrough(points)).join(''), 'stroke-width="5"'),
    ...path(face.joints.map(jointSymbol).join(''), `stroke="${ground}" stroke-width="2.5"`),
    ...path([...derails, ...face.diamonds.map(diamondSymbol)].join(''), 'stroke-width="3.5"'),
    ...path(face.ends.map(endSymbol).join(''), `fill="${ink}" stroke="none"`),
    ...path([...symbols.map(({ mast }) => mast), ...arrows].join('')),
    ...path(leaders.join(''), 'stroke-width="0.6"'),
    ...symbols
      .flatMap(({ heads }) => heads)
      .map(({ x, y, radius }) => `<circle cx="${round(x)}" cy="${y}" r="${radius - 0.4}"/>`),
  ];
}

function letteringOf(face: Face, { ink, etching }: typeof DARK): string[] {
  const title = shorten(face.name.toUpperCase(), 80);
  const titleAt = { x: face.box.x + face.box.width / 2, y: face.box.y - TITLE_HEIGHT / 2 + 8 };
  return [
    ...(face.labels.some(({ text }) => text === title)
      ? []
      : [lettering(title, titleAt, Math.min(TITLE_SIZE, (face.box.width - 40) / widthOf(title, 1)), ink)]),
    ...face.labels.map(({ text, box, voice }) => lettering(text, centreOf(box), SIZES[voice], ink)),
    ...face.signals.flatMap((signal) => signalSymbol(signal, 1).letter ?? []).map((at) => lettering('A', at, 11, ink)),
    ...face.legends.map((legend) => lettering(legend.text, legend, legend.size, legend.onPlate ? etching : ink)),
  ];
}

export function artworkOf(
  face: Face,
  holes: readonly Hole[],
  { pitchMm, light }: Finish,
): { svg: string; widthMm: number; heightMm: number } {
  const colours = light ? LIGHT : DARK;
  const scale = pitchMm / COLUMN_PITCH;
  const [left, top] = [face.box.x, face.box.y - TITLE_HEIGHT];
  const [widthMm, heightMm] = [round(face.box.width * scale), round((face.box.height + TITLE_HEIGHT) * scale)];
  const drawn = `transform="scale(${scale}) translate(${-left} ${-top})"`;
  const drilled = holes.map((hole) => ({
    ...hole,
    x: round((hole.x - left) * scale),
    y: round((hole.y - top) * scale),
  }));
  const whole = `<rect width="${widthMm}" height="${heightMm}"/>`;
  const bottom = face.box.y + face.box.height;
  const seams = Array.from(
    { length: face.box.width / COLUMN_PITCH - 1 },
    (_, at) => `M${left + (at + 1) * COLUMN_PITCH} ${face.seamY}V${bottom}`,
  );
  const mark = CENTRE_MARK_MM;
  const svg = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ' +
      `width="${widthMm}mm" height="${heightMm}mm" viewBox="0 0 ${widthMm} ${heightMm}">`,
    `<title>${escaped(face.name)}</title>`,
    layer('background', `fill="${colours.ground}"`, [whole]),
    layer('rules', `${drawn} stroke="${colours.rule}" stroke-width="0.6"`, [
      ...path(`M${left} ${face.seamY}h${face.box.width}`, 'stroke-width="2.5"'),
      ...path(seams.join('')),
    ]),
    layer('track', `${drawn} fill="none" stroke="${colours.ink}" stroke-width="1.8"`, trackOf(face, colours)),
    layer(
      'plates',
      `${drawn} fill="${colours.plate}" stroke="${colours.etching}"`,
      face.plates.flatMap((plate) => path(plate.path, `transform="translate(${plate.x} ${plate.y})"`)),
    ),
    layer(
      'rings',
      `fill="${colours.ground}" stroke="${colours.ink}" stroke-width="${RING_MM}"`,
      drilled.map(({ x, y, diameterMm }) => `<circle cx="${x}" cy="${y}" r="${round(diameterMm / 2 + RING_MM)}"/>`),
    ),
    layer(
      'lettering',
      `${drawn} font-family="${TYPEFACES}" font-weight="600" text-anchor="middle"`,
      letteringOf(face, colours),
    ),
    layer(
      'centres',
      'stroke="#0080ff" stroke-width="0.2"',
      path(drilled.map(({ x, y }) => `M${x} ${y}m${-mark} 0h${2 * mark}m${-mark} ${-mark}v${2 * mark}`).join('')),
    ),
    layer(
      'holes',
      CUT,
      drilled.map(
        ({ x, y, kind, id, diameterMm }) =>
          `<circle class="${kind}" cx="${x}" cy="${y}" r="${Number((diameterMm / 2).toFixed(4))}"><title>${kind} ${escaped(id)}</title></circle>`,
      ),
    ),
    layer('outline', CUT, [whole]),
    '</svg>\n',
  ].join('\n');
  return { svg, widthMm, heightMm };
}
