// An engine with a panel, worked in the topics' own words and in simulated time.
import { FileError } from '../../bridge/config/errors.ts';
import { parseYaml } from '../../bridge/config/yaml-file.ts';
import { Engine } from '../../engine/engine.ts';
import { buildPanel } from '../../engine/office/build.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import { plantOf, SIDING } from './plants.ts';

export function panelOf(yaml, plant) {
  const file = parseYaml('panel.yaml', yaml);
  const { panel, problems } = buildPanel(file.data, plant);
  if (!panel) throw new FileError(file.locate(problems));
  return panel;
}

/** Starts settled. Switches follow their orders only through `finishThrows`. */
export function towerOf(panelYaml, plantYaml = SIDING) {
  const plant = plantOf(plantYaml);
  const panels = [panelYaml ?? []].flat().map((yaml) => panelOf(yaml, plant));
  if (panels.length === 0) panels.push(defaultPanel(plant));
  const tower = {
    engine: new Engine({ plant, panels }),
    nowMs: 0,
    orders: [],
    take(outcome) {
      tower.orders.push(...outcome.changes.filter(({ channel }) => channel === 'order'));
      return outcome;
    },
    send(channel, phrase, panel?) {
      const [kind, id, ...word] = phrase.split(' ');
      return tower.take(tower.engine.step({ kind, id, channel, word: word.join(' '), panel }, tower.nowMs));
    },
    set: (phrase, panel?) => tower.send('set', phrase, panel),
    report: (phrase) => tower.send('report', phrase),
    push: (button) => tower.set(`button ${button} push`),
    wait(ms) {
      tower.nowMs += ms;
      return tower.take(tower.engine.advance(tower.nowMs));
    },
    state: (phrase, panel?) => tower.engine.state(...phrase.split(' '), panel),
    finishThrows() {
      for (const { id, word } of tower.orders.splice(0)) tower.report(`switch ${id} ${word}`);
    },
    occupy(...sections) {
      for (const id of sections) tower.report(`track ${id} occupied`);
    },
    vacate(...sections) {
      for (const id of sections) tower.report(`track ${id} clear`);
      tower.wait(plant.timing.clearDelayMs);
    },
    /** Moves a short train from the first section to the last. */
    run(...sections) {
      for (const [index, id] of sections.entries()) {
        tower.occupy(id);
        if (index > 0) tower.vacate(sections[index - 1]);
      }
    },
    restart() {
      const snapshot = JSON.parse(JSON.stringify(tower.engine.snapshot()));
      tower.nowMs = 0;
      tower.engine = new Engine({ plant, panels }, { snapshot, nowMs: 0 });
    },
    settle(occupied = []) {
      for (const id of plant.switches.keys()) tower.report(`switch ${id} normal`);
      for (const id of plant.stations.keys()) tower.report(`power ${id} on`);
      tower.occupy(...occupied);
      const detected = [...plant.sections.values()].filter((section) => section.detected).map(({ id }) => id);
      tower.vacate(...detected.filter((id) => !occupied.includes(id)));
    },
  };
  tower.settle();
  return tower;
}
