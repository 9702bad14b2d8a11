// Builds the LeverlineNode sketch as a user would: a copy of its folder, with a pin table and edited settings.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../../bridge/config/package.ts';
import { scratchFolder } from '../brokers.ts';

const run = promisify(execFile);
const RIG = import.meta.dirname;

function copySketch(parent: string, table: string, settings: object) {
  const folder = join(parent, 'LeverlineNode');
  cpSync(join(PACKAGE_ROOT, 'firmware-sketches/LeverlineNode'), folder, { recursive: true });
  writeFileSync(join(folder, 'pin_table.h'), table);
  const edited = readFileSync(join(folder, 'settings.h'), 'utf8').replace(/^#define (\w+) .*$/gm, (line, name) =>
    name in settings ? `#define ${name} ${JSON.stringify(settings[name])}` : line,
  );
  writeFileSync(join(folder, 'settings.h'), edited);
  return folder;
}

/** Gives the flash image. */
export async function buildForAvr(table: string, settings = {}, fqbn = 'arduino:avr:uno') {
  const parent = mkdtempSync(join(tmpdir(), 'leverline-node-'));
  try {
    const folder = copySketch(parent, table, settings);
    const build = join(parent, 'build');
    mkdirSync(build);
    cpSync(join(RIG, 'avr'), join(parent, 'libraries/Ethernet'), { recursive: true });
    await run('arduino-builder', [
      ...['-hardware', '/usr/share/arduino/hardware', '-hardware', '/usr/share/arduino-builder', '-tools', '/usr/bin'],
      ...['-prefs', 'compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__', '-libraries', join(parent, 'libraries')],
      ...['-fqbn', fqbn, '-build-path', build, join(folder, 'LeverlineNode.ino')],
    ]);
    await run('avr-objcopy', ['-O', 'binary', '-R', '.eeprom', 'LeverlineNode.ino.elf', 'flash.bin'], { cwd: build });
    return readFileSync(join(build, 'flash.bin'));
  } finally {
    rmSync(parent, { recursive: true, force: true });
  }
}

/** The ESP32's side of the sketch as a program for this computer, with memory errors made fatal. */
export async function buildForHost(table: string, settings: object) {
  const folder = copySketch(scratchFolder(), table, settings);
  const checks = ['-Wall', '-Wextra', '-Werror', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
  const source = ['-I', join(RIG, 'esp32'), '-include', 'Arduino.h', '-x', 'c++', 'LeverlineNode.ino'];
  await run('g++', ['-std=gnu++20', ...checks, ...source, '-o', 'node'], { cwd: folder });
  return join(folder, 'node');
}
