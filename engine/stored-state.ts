/** The shape of an engine's stored state, checked where it comes back from a file. */
import { z } from 'zod';
import type { EngineCheckpoint, EngineSnapshot } from './engine.ts';
import type { FieldNode } from './plant/model.ts';

const names = z.array(z.string());
const heading = z.enum(['east', 'west']).optional();

const desk = z.object({
  panel: z.string(),
  levers: z.array(z.tuple([z.string(), z.string()])),
  jammed: names,
  lamps: names,
  bells: names,
});

const train = z.object({
  serial: z.number(),
  name: z.string().optional(),
  sections: names,
  unseenAt: z.string().optional(),
  cameFrom: z.string().optional(),
  heading,
});

const movement = z.object({
  atMs: z.number(),
  serial: z.number(),
  train: z.string(),
  section: z.string(),
  event: z.enum(['enter', 'leave', 'name']),
  heading,
});

const snapshotShape = {
  interlocking: z.object({ sticks: names, timersLeftMs: z.record(z.string(), z.number()) }),
  office: z.object({
    atMs: z.number(),
    desks: z.array(desk),
    tokens: z.object({ serial: z.number(), trains: z.array(train) }),
    movements: z.array(movement),
  }),
};

export const snapshotSchema: z.ZodType<EngineSnapshot> = z.object(snapshotShape);

export const checkpointSchema: z.ZodType<EngineCheckpoint> = z.object({
  ...snapshotShape,
  relays: z.object({
    up: names,
    timers: z.array(z.tuple([z.string(), z.number()])),
    reports: z.array(z.tuple([z.string(), z.string(), z.string()])),
  }),
  inMotion: z.object({
    orders: z.array(z.tuple([z.string(), z.string()])),
    strokes: z.array(z.object({ panel: z.string(), bell: z.string(), dueMs: z.number(), held: z.boolean() })),
  }),
});

export const nodesSchema: z.ZodType<readonly FieldNode[]> = z.array(
  z.object({
    id: z.string(),
    optional: z.boolean().optional(),
    inputs: z.array(z.object({ kind: z.string(), id: z.string() })),
  }),
);
