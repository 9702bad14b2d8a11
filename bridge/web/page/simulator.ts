/** The simulator's topics, as the page uses them. */
import { fieldsOf, listOf, numberOf, parsed, textOf } from './payloads.ts';

export const SIMULATOR = {
  speed: 'simulator/speed',
  dispatcher: 'simulator/dispatcher',
  trains: 'simulator/trains',
  faults: 'simulator/faults',
  train: (id: string): string => `train/${id}`,
  jam: (points: string): string => `jam/${points}`,
  shunt: (section: string): string => `shunt/${section}`,
  outage: (station: string): string => `outage/${station}`,
  entry: (end: string): string => `entry/${end}`,
  crew: (points: string): string => `crew/${points}`,
  key: (station: string): string => `crew-key/${station}`,
} as const;

export interface Train {
  readonly id: string;
  /** Under the head end first. */
  readonly sections: readonly string[];
  readonly heading: string;
  readonly mph: number;
  readonly doing: string;
  /** The signal that it waits at. */
  readonly signal?: string;
}

export function trainOf([id, payload]: [string, string]): Train[] {
  const fields = fieldsOf(parsed(payload));
  const sections = listOf(fields.sections).flatMap((section) => textOf(section) ?? []);
  const [heading = '', doing = ''] = [fields.heading, fields.doing].map(textOf);
  return sections.length === 0
    ? []
    : [{ id, sections, heading, doing, signal: textOf(fields.signal), mph: numberOf(fields.mph) ?? 0 }];
}
