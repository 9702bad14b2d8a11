import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { type ArtworkOptions, writeArtwork } from '../../../bridge/web/artwork/write.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli } from '../../support/cli.ts';
import { SIDING } from '../../support/plants.ts';

const USUAL = {
  pitch: '2 in',
  leverHole: '3/8 in',
  toggleHole: '1/4"',
  buttonHole: '12 mm',
  lampHole: '8',
  diagramLampHole: '5mm',
};

function draw(name: string, options: Partial<ArtworkOptions> = {}) {
  return writeArtwork(loadRailroad(name), { ...USUAL, output: '-', ...options });
}

function read(text: string) {
  expect(XMLValidator.validate(text)).toBe(true);
  const { svg } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(text);
  const layer = (id: string) => svg.g.find((group: { id: string }) => group.id === id);
  const holes: Record<string, string>[] = layer('holes').circle;
  return { svg, layer, holes, hole: (title: string) => holes.find((hole) => hole.title === title) ?? {} };
}

test('the artwork is at true size: columns are one pitch apart, and holes are the size asked for', () => {
  const { svg, layer, hole } = read(draw('botsford', { pitch: '60 mm', leverHole: '10 mm' }));
  expect(`0 0 ${svg.width} ${svg.height}`.replaceAll('mm', '')).toBe(svg.viewBox);
  expect(svg.width).toMatch(/^\d+mm$/);
  expect(layer('holes').transform).toBeUndefined();
  expect(Math.abs(Number(hole('lever 5').cx) - Number(hole('lever 6').cx))).toBe(60);
  const titles = ['lever 5', 'toggle call', 'button 1-call-on', 'lamp 5-transit', 'diagram-lamp 5T'];
  expect(titles.map((title) => 2 * Number(hole(title).r))).toEqual([10, 6.35, 12, 8, 5]);
});

test.each(readdirSync('panel-configs'))('with no flag, %s gets a file a machine and a hole a fitting', async (name) => {
  const cwd = scratchFolder();
  const cli = spawnCli(['artwork', name], { cwd });
  expect(await cli.exited, cli.output()).toBe(0);
  const { panels } = loadRailroad(name);
  expect(readdirSync(cwd)).toHaveLength(panels.length);
  for (const { id, levers, buttons, lamps } of panels) {
    const { holes } = read(readFileSync(join(cwd, `${name}-${panels.length > 1 ? id : 'panel'}.svg`), 'utf8'));
    expect(holes).toHaveLength(levers.size + buttons.size + lamps.size);
  }
});

test('a small machine on a long railroad shows only its own stretch', () => {
  const text = draw('canadian-pacific', { panel: 'main' });
  expect(Number.parseFloat(read(text).svg.width)).toBeLessThan(1500);
  expect(text).toContain('>FRANZ<');
  expect(text).not.toContain('CHAPLEAU');
});

test('holes that would run together are refused, and the pitch that is offered works', () => {
  const refusal = /would run together; give --pitch (\d+mm) or more/;
  let offered = '';
  try {
    draw('botsford', { pitch: '20 mm' });
  } catch (error) {
    offered = refusal.exec(String(error))?.[1] ?? '';
  }
  expect(offered).not.toBe('');
  expect(draw('botsford', { pitch: offered })).toContain('<svg');
});

test('wrong options are named together, and no file but an SVG is written over', () => {
  expect(() => draw('botsford', { pitch: '2', lampHole: 'big' })).toThrow(/--pitch is "2".*\n--lamp-hole is "big"/);
  expect(() => draw('botsford', { output: 'plant.yaml' })).toThrow(/ends in \.svg/);
  expect(() => draw('botsford', { output: join(scratchFolder(), 'no', 'a.svg') })).toThrow(/folder does not exist/);
  expect(() => draw('pere-marquette')).toThrow(/add --panel with main or monon/);
  expect(() => draw('pere-marquette', { panel: 'monom' })).toThrow(/did you mean monon/);
});

test('nothing is drawn for drilling while a hint is wrong', () => {
  const folder = scratchFolder({ 'plant.yaml': SIDING, 'panel.yaml': 'track_lamps: all\ndiagram: { above: sidin }' });
  expect(() => draw(folder)).toThrow(/panel\.yaml:2: track sidin .* did you mean siding/);
});

test('a name with markup in it stays text', () => {
  const folder = scratchFolder({ 'plant.yaml': SIDING.replace('A passing siding', '"B&O </text><script>\\u0007"') });
  expect(read(draw(folder)).svg.title).toBe('B&O </text><script>');
});
