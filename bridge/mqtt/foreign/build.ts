/** Turns the data of foreign.yaml into nodes and bindings, and finds everything that is wrong with it. */
import { compile } from '../../../engine/circuits/compile.ts';
import { parseWhatIsRight } from '../../../engine/files/parse.ts';
import type { Problem } from '../../../engine/files/problem.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import { type Claims, claimOf, crossCheck, doubts } from './checks.ts';
import { availabilityOf, type Context, complain, type Entry, readEntry } from './entry.ts';
import type { ForeignNode, Input, Output } from './model.ts';
import { presetOf } from './presets.ts';
import { readInput } from './read-input.ts';
import { readOutput } from './read-output.ts';
import {
  foreignOutline,
  INPUT_KINDS,
  type InputKeys,
  inputSchema,
  nodeOutline,
  OUTPUT_KINDS,
  outputSchema,
} from './schema.ts';

interface Draft extends ForeignNode {
  readonly context: Context;
  readonly inputs: Input[];
  readonly outputs: Output[];
}

function isPlaced(
  context: Context,
  entry: Entry<string, Omit<InputKeys, 'payloads'> & { payloads?: unknown }>,
): boolean {
  const { topic, name, contacts, invert, payloads } = entry.keys;
  const { preset } = context.node;
  const named = (topic ?? contacts ?? (preset && name)) !== undefined;
  let fault: string | undefined;
  if (!named && !preset) fault = 'has no topic; add topic:, or give its node a preset:';
  else if (!named && preset === 'tasmota') fault = 'has no name on the device; add name:, such as Switch1 or POWER1';
  else if (invert && (payloads || !(preset || contacts)))
    fault = 'cannot use invert: here; say what each word is in payloads:';
  if (fault) complain(context, entry, fault);
  return !fault;
}

function readNode(context: Context, origin: Origin): Draft {
  const { node, preset, problems } = context;
  const fault = (key: string, message: string): void => void problems.push({ origin: [...origin, key], message });
  if (node.paths && node.preset !== 'jmri') fault('paths', 'paths: is for preset: jmri; give each line its topic:');
  if (node.prefix && !preset) fault('prefix', 'prefix: is for a preset; add preset:, or write each topic in full');
  if (node.all && (!preset || node.preset === 'tasmota')) {
    fault('all', 'all: needs preset: jmri or esphome, whose topics hold names; list the inputs: and outputs:');
  }
  const inputs = node.inputs.flatMap((item, index) => {
    const entry = readEntry(inputSchema, INPUT_KINDS, item, [...origin, 'inputs', index], context);
    return (entry && isPlaced(context, entry) && readInput(context, entry)) || [];
  });
  const outputs = node.outputs.flatMap((item, index) => {
    const entry = readEntry(outputSchema, OUTPUT_KINDS, item, [...origin, 'outputs', index], context);
    return (entry && isPlaced(context, entry) && readOutput(context, entry)) || [];
  });
  // A sender that never says that it is back is found again by its inputs, so without any its will is not heeded.
  const canReturn = preset?.availability?.online || inputs.length > 0 || node.all?.includes('tracks');
  const usual = canReturn ? preset?.availability : undefined;
  const availability = node.availability ? availabilityOf(node.availability) : usual;
  return { id: node.id, availability, ask: node.ask ?? preset?.ask, inputs, outputs, origin, context };
}

/** What `all:` stands for: whatever no line of this file, no wire and no node of the plant file has taken. */
function bindTheRest({ context, inputs, outputs, origin: at }: Draft, taken: Set<string>): void {
  const { node, circuit, plant } = context;
  const entry = <Kind extends string>(kind: Kind, id: string) => ({ kind, id, keys: {}, origin: [...at, 'all'] });
  const claim = (key: string): boolean => !taken.has(key) && Boolean(taken.add(key));
  const bindInputs = (kind: 'track' | 'switch'): void => {
    for (const { id } of circuit.reports.filter((report) => report.kind === kind)) {
      const input = claim(claimOf('input', { kind, id })) && readInput(context, entry(kind, id));
      if (input) inputs.push(input);
    }
  };
  const bindOutputs = (kind: 'switch' | 'signal', things: Iterable<{ id: string; kind: string }>): void => {
    for (const { id } of [...things].filter((thing) => ['power', 'controlled', 'automatic'].includes(thing.kind))) {
      const output = claim(claimOf('output', { kind, id })) && readOutput(context, entry(kind, id));
      if (output) outputs.push(output);
    }
  };
  if (node.all?.includes('tracks')) bindInputs('track');
  if (node.all?.includes('switches') && node.paths?.feedback !== undefined) bindInputs('switch');
  if (node.all?.includes('switches')) bindOutputs('switch', plant.switches.values());
  if (node.all?.includes('signals')) bindOutputs('signal', plant.signals.values());
}

export function buildForeign(
  data: unknown,
  { plant, panels }: Pick<Context, 'plant' | 'panels'>,
  claims: Claims,
): { nodes: ForeignNode[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const circuit = compile(plant);
  const outline = parseWhatIsRight(foreignOutline, data ?? {}, [], problems);
  const drafts = (outline?.nodes ?? []).flatMap((item, index) => {
    const before = problems.length;
    const node = parseWhatIsRight(nodeOutline, item, ['nodes', index], problems);
    // Without its preset, every line of a node would seem to lack a topic.
    if (!node || problems.slice(before).some(({ origin }) => origin.at(-1) === 'preset')) return [];
    return readNode({ plant, panels, circuit, node, preset: presetOf(node), problems }, ['nodes', index]);
  });
  const taken = new Set([
    ...claims.keys(),
    ...drafts.flatMap(({ inputs }) => inputs.map((input) => claimOf('input', input))),
    ...drafts.flatMap(({ outputs }) => outputs.map((output) => claimOf('output', output))),
  ]);
  for (const draft of drafts) bindTheRest(draft, taken);
  const timed = (output: Output): Output =>
    output.kind === 'switch' && !taken.has(claimOf('input', output))
      ? { ...output, timedMs: plant.switches.get(output.id)?.throwMs }
      : output;
  const nodes = drafts.map(({ context: _, ...node }) => ({ ...node, outputs: node.outputs.map(timed) }));
  problems.push(...crossCheck(nodes, plant, claims));
  return { nodes, problems: problems.length > 0 ? problems : nodes.flatMap(doubts) };
}
