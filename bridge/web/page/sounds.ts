/** Bells and buzzers, synthesised, so that the page carries no recordings. */
import type { Bell } from '../../../engine/office/model.ts';

/** A struck gong's partials: ratio to its note, loudness, and seconds to die away. */
const PARTIALS = [
  [1, 0.22, 1.6],
  [2.02, 0.1, 1.0],
  [2.76, 0.07, 0.6],
  [5.4, 0.04, 0.25],
] as const;
const STROKE_HZ = 1180;
const BELL_HZ = 1570;
const CLAPPER_MS = 110;

let audio: AudioContext | undefined;

// A browser lets a page make sound only once someone has touched it.
for (const gesture of ['pointerdown', 'keydown']) {
  addEventListener(gesture, () => {
    audio ??= new AudioContext();
    void audio.resume();
  });
}

function tone(hertz: number, loudness: number, seconds: number, type: OscillatorType): void {
  if (audio?.state !== 'running') return;
  const oscillator = new OscillatorNode(audio, { frequency: hertz, type });
  const volume = new GainNode(audio, { gain: loudness });
  volume.gain.setValueAtTime(loudness, audio.currentTime);
  volume.gain.exponentialRampToValueAtTime(0.0005, audio.currentTime + seconds);
  oscillator.connect(volume).connect(audio.destination);
  oscillator.start();
  oscillator.stop(audio.currentTime + seconds);
}

function strike(hertz: number, force: number): void {
  for (const [ratio, loudness, seconds] of PARTIALS) tone(hertz * ratio, loudness * force, seconds * force, 'sine');
}

/** Starts a sound, and gives the function that stops it. */
export function sound(kind: Bell['sound']): () => void {
  if (kind === 'stroke') {
    strike(STROKE_HZ, 1);
    return () => {};
  }
  const once = (): void => (kind === 'bell' ? strike(BELL_HZ, 0.35) : tone(120, 0.06, 0.6, 'sawtooth'));
  once();
  const clapper = setInterval(once, CLAPPER_MS);
  return () => clearInterval(clapper);
}
