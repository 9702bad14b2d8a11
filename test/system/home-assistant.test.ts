// `run --home-assistant` on real brokers, against a stand-in that follows Home Assistant's discovery rules.
import { describe, expect, test } from 'vitest';
import { BROKERS, scratchFolder, startMosquitto } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { homeAssistant } from '../support/home-assistant.ts';
import { joinAs, QUICK_SIDING } from '../support/neighbours.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const folderOf = (plant: string) => scratchFolder({ 'plant.yaml': plant });

describe.for(BROKERS)('on %s', (kind) => {
  test('Home Assistant follows the plant, works it when allowed, and loses what has left it', async (context) => {
    if (kind === 'mosquitto') needs(context, 'mosquitto');
    const broker = kind === 'mosquitto' ? ['--broker', (await startMosquitto()).url] : [];
    // An outside broker remembers what was announced; with the embedded one only the file does.
    const env = kind === 'aedes' ? { XDG_STATE_HOME: scratchFolder() } : {};
    const first = await startRun(folderOf(QUICK_SIDING), [...broker, '--home-assistant-controls'], env);
    const [home, field] = [homeAssistant(), await watchTopics(first.mqttUrl, 'siding')];
    await home.connect(first.mqttUrl);
    await home.shows('binary_sensor.siding_track_1t', 'unknown');
    await until(() => home.devices().length === 3);
    expect(home.devices()).toEqual(['A passing siding', 'A passing siding east', 'A passing siding west']);

    for (const id of ['1T', 'MT']) await field.publish(`track/${id}/report`, 'clear');
    await field.publish('switch/1/report', 'normal');
    await home.shows('binary_sensor.siding_track_1t', 'off');
    await home.shows('select.siding_switch_1', 'normal');
    await home.work('button.siding_signal_2r_clear');
    await home.shows('sensor.siding_signal_2r', 'approach');
    await home.work('select.siding_switch_1', 'reverse');
    await field.sees('refusal', /"kind":"switch"/);
    await field.publish('track/1T/report', 'occupied');
    await home.shows('binary_sensor.siding_track_1t', 'on');

    await field.publish('power/east/report', 'off');
    await home.shows('binary_sensor.siding_east_power_failure', 'on');
    await home.shows('binary_sensor.siding_bell_main_alarm', 'on');
    await home.work('button.siding_acknowledge_power_east');
    await home.shows('sensor.siding_alarm_power_east', 'acknowledged');
    await home.work('switch.siding_east_maintainer_call', 'on');
    await home.shows('switch.siding_east_maintainer_call', 'on');

    home.forget();
    await home.birth();
    await home.shows('sensor.siding_switch_1', 'normal');
    await until(() => home.devices().length === 3);
    const moved = home.find('sensor.siding_switch_3');

    await first.stop();
    await home.shows('sensor.siding_switch_1', 'unavailable');
    const smaller = QUICK_SIDING.replace('  - { id: east }\n', '').replace('section: WA', 'section: WX');
    const second = await startRun(folderOf(smaller), [...broker, '--home-assistant'], env);
    if (kind === 'aedes') {
      await home.connect(second.mqttUrl);
      await home.birth();
    }
    await home.shows('binary_sensor.siding_track_wx', 'unknown');
    await until(() => home.find('sensor.siding_switch_3')?.device === 'A passing siding west');
    for (const gone of [
      'binary_sensor.siding_track_wa',
      'select.siding_switch_1',
      'switch.siding_east_maintainer_call',
    ]) {
      await home.shows(gone, 'absent');
    }
    expect(home.find('sensor.siding_switch_3').unique_id).toBe(moved.unique_id);
    expect(home.faults).toEqual([]);
  });
});

test("discovery goes under the prefix that was asked for, and leaves other plants' devices alone", async (context) => {
  needs(context, 'mosquitto');
  const { url } = await startMosquitto();
  const watcher = await joinAs(url, ['ha/#']);
  const args = ['--broker', url, '--home-assistant-prefix', 'ha'];
  await startRun(folderOf(QUICK_SIDING.replace('id: siding', 'id: siding-2')), args);
  await until(() => watcher.heard.length === 3);
  await startRun(folderOf(QUICK_SIDING), args);
  await until(() => watcher.heard.length >= 6);
  expect(new Set(watcher.heard.map(({ topic }) => topic)).size).toBe(6);
  expect(watcher.heard.every(({ payload, retained }) => payload !== '' && retained)).toBe(true);

  const wrong = spawnCli(['run', 'botsford', '--broker', url, '--home-assistant-prefix', 'ha/#']);
  expect(await wrong.exited).toBe(2);
  expect(wrong.output()).toMatch(/give the discovery prefix/);
});
