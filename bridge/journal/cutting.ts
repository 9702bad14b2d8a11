/** Writes a stretch of a journal as a scenario, which expects what the engine did on the day. */
import type { Engine } from '../../engine/engine.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { Message, Outcome } from '../../engine/topics/message.ts';
import { rowOf } from '../../engine/topics/table.ts';
import type { Played } from './playback.ts';

/** The rest follow from these, and would only lengthen the scenario. */
const EXPECTED = new Set(['track', 'switch', 'locking', 'signal', 'traffic', 'lock', 'limits', 'alarm', 'lamp']);

function quoted(text: string): string {
  if (/^[^\s#"'“„‘]+$/.test(text)) return text;
  return text.includes('"') ? `“${text}”` : `"${text}"`;
}

export class Cutting {
  readonly lines: string[] = [];
  #engine: Engine | undefined;
  #nowMs = 0;
  #panel: string | undefined;

  /** Call before each input. A new engine, at the start or after a restart, is written out whole. */
  follow(engine: Engine, nodes: readonly FieldNode[], wallTime: string): void {
    if (engine === this.#engine) return;
    const whole = engine.checkpoint();
    const checkpoint = { ...whole, office: { ...whole.office, movements: [] } };
    this.lines.push(`# ${engine.plant.id} at ${wallTime}`, `resume ${JSON.stringify({ nodes, checkpoint })}`);
    this.#engine = engine;
    this.#nowMs = checkpoint.office.atMs;
  }

  add({ input, outcome }: Played): void {
    if (input.nowMs > this.#nowMs) this.lines.push(`wait ${input.nowMs - this.#nowMs} ms`);
    this.#nowMs = Math.max(this.#nowMs, input.nowMs);
    if (input.type === 'forget') this.lines.push('lose broker');
    if (input.type === 'step') this.#send(input.message, outcome);
    const states = outcome.changes.filter(({ channel, kind }) => channel === 'state' && EXPECTED.has(kind));
    for (const { kind, id, word, panel } of new Map(
      states.map((it) => [`${it.panel}/${it.kind}/${it.id}`, it]),
    ).values()) {
      this.#turnTo(panel);
      this.lines.push(`expect ${kind} ${quoted(id)} ${word}`);
    }
  }

  #turnTo(panel: string | undefined): void {
    if (panel === undefined || panel === this.#panel) return;
    this.lines.push(`panel ${quoted(panel)}`);
    this.#panel = panel;
  }

  #send({ channel, kind, id, word, panel }: Message, { changes, refusals }: Outcome): void {
    const engine = this.#engine;
    const vocabulary = rowOf(kind)?.channels[channel];
    const isKnown =
      engine?.state(kind, id, panel) !== undefined ||
      engine?.circuit.reports.some((report) => report.kind === kind && report.id === id) ||
      (kind === 'button' && engine?.panels.some((it) => it.id === (panel ?? it.id) && it.buttons.has(id)));
    if (!isKnown || !vocabulary || (refusals.length > 0 && !vocabulary.words.includes(word))) {
      this.lines.push(`# not understood: ${JSON.stringify([channel, kind, id, word])}`);
      return;
    }
    this.#turnTo(panel);
    this.lines.push(`${channel === 'set' ? 'set' : 'report'} ${kind} ${quoted(id)} ${quoted(word)}`);
    if (channel === 'set' || refusals.length > 0)
      this.lines.push(refusals.length > 0 ? 'expect refusal' : 'expect no refusal');
    for (const order of changes.filter((it) => it.channel === 'order'))
      this.lines.push(`expect order switch ${quoted(order.id)} ${order.word}`);
  }
}
