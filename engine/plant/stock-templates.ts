/** The templates that every plant may use without writing them. Their blanks and the ids that they make are public. */
import type { Heading } from './model.ts';
import type { Template } from './schema.ts';

/** The blanks of one end of a siding. Its three signals share a stem, so that the default panel gives them one lever. */
function endDefaults(end: Heading): Record<string, unknown> {
  const [letter, inward, outward] = end === 'west' ? ['W', 'R', 'L'] : ['E', 'L', 'R'];
  return {
    [end]: `$(id)-${letter}`,
    [`${end}_section`]: `$(${end})T`,
    [`${end}_signals`]: `$${end}`,
    [`${end}_entering`]: `$(${end}_signals)${inward}`,
    [`${end}_leaving`]: `$(${end}_signals)${outward}A`,
    [`${end}_dwarf`]: `$(${end}_signals)${outward}B`,
    [`${end}_automatic`]: '$automatic',
    [`${end}_kind`]: '$kind',
    [`${end}_station`]: '$station',
    [`${end}_track`]: { section: `$${end}_section`, switch: `$${end}`, station: `$${end}_station`, node: '$node' },
  };
}

function endSignals(end: Heading): Record<'entering' | 'leaving' | 'dwarf', object> {
  const inward = end === 'west' ? 'east' : 'west';
  const shared = { automatic: `$${end}_automatic`, station: `$${end}_station` };
  return {
    entering: {
      signal: `$${end}_entering`,
      faces: inward,
      ...shared,
      overlap: `$${inward}_overlap`,
      call_on: '$call_on',
      aspects: '$entering_aspects',
    },
    leaving: { signal: `$${end}_leaving`, faces: end, ...shared, absolute: true, aspects: '$leaving_aspects' },
    dwarf: { signal: `$${end}_dwarf`, faces: end, ...shared, dwarf: true },
  };
}

const [west, east] = [endSignals('west'), endSignals('east')];

const siding: Template = {
  defaults: {
    name: '$id',
    station: '$id',
    adds_station: { id: '$station', name: '$name' },
    length: '5000 ft',
    automatic: false,
    kind: 'power',
    call_on: false,
    node: 'none',
    entering_aspects: 'none',
    leaving_aspects: 'none',
    ...endDefaults('west'),
    ...endDefaults('east'),
    west_overlap: '$west_section',
    east_overlap: '$east_section',
    main: '$(id)-main',
    siding: '$(id)-siding',
    main_track: { section: '$main', length: '$length', node: '$node' },
    siding_track: { section: '$siding', length: '$length', siding: true, node: '$node' },
  },
  items: [west.entering, '$west_track', west.leaving, '$main_track', east.leaving, '$east_track', east.entering],
  tracks: { $siding: [{ switch: '$west' }, west.dwarf, '$siding_track', east.dwarf, { switch: '$east' }] },
  switches: { $west: { kind: '$west_kind', node: '$node' }, $east: { kind: '$east_kind', node: '$node' } },
  stations: ['$adds_station'],
};

/** The derail lies in the switch's own section, so that a car which fouls the main is detected. */
function spur(runs: Heading): Template {
  const outward = [
    { switch: '$switch' },
    { section: '$section', shared: true, derail: '$derail', length: '150 ft' },
    { section: '$spur', length: '$length', detected: '$detected' },
    { bumper: '$(spur)-end', name: '$name' },
  ];
  return {
    defaults: {
      section: '$(switch)T',
      spur: '$(switch)-spur',
      name: '$spur',
      length: '800 ft',
      detected: false,
      derail: '$(switch)D',
      lock: 'L$switch',
      time: 'none',
    },
    items: [{ section: '$section', switch: '$switch' }],
    tracks: { $spur: runs === 'east' ? outward : outward.toReversed() },
    switches: { $switch: { kind: 'hand', with: '$derail' } },
    locks: { $lock: { switches: '$switch', time: '$time' } },
  };
}

const intermediates: Template = {
  defaults: { westward: '$(id)L', eastward: '$(id)R' },
  items: [
    { signal: '$westward', faces: 'west', automatic: true },
    { signal: '$eastward', faces: 'east', automatic: true },
  ],
};

export const STOCK_TEMPLATES: Readonly<Record<string, Template>> = {
  siding,
  'spur-east': spur('east'),
  'spur-west': spur('west'),
  intermediates,
};
