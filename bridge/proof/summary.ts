/** Sums up a proof's findings, for programs and for people. */
import { counted } from '../../engine/files/problem.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { PROPERTIES, type Property } from '../../engine/proof/properties/claim.ts';
import type { Verdict } from '../../engine/proof/prove.ts';

type Counts = Record<Verdict['status'], number>;

/** A finding, with its scenario as the name of a file. */
export interface Result {
  readonly property: Property;
  readonly claim: string;
  readonly status: Verdict['status'];
  readonly scenario?: string;
  readonly reason?: string;
}

export interface Summary extends Counts {
  readonly plant: string;
  readonly seconds: number;
  readonly properties: readonly (Counts & { id: string; title: string; status: Verdict['status'] })[];
  readonly claims: readonly Result[];
}

function countsOf(results: readonly Result[]): Counts {
  const counts = { proved: 0, refuted: 0, unknown: 0 };
  for (const { status } of results) counts[status]++;
  return counts;
}

export function summarise(plant: Plant, claims: readonly Result[], seconds: number): Summary {
  const properties = Object.entries(PROPERTIES).map(([id, title]): Summary['properties'][number] => {
    const counts = countsOf(claims.filter(({ property }) => property === id));
    return { id, title, status: counts.refuted > 0 ? 'refuted' : counts.unknown > 0 ? 'unknown' : 'proved', ...counts };
  });
  return { plant: plant.id, ...countsOf(claims), seconds, properties, claims };
}

const forShell = (argument: string): string => (/^[\w./\\:-]+$/.test(argument) ? argument : `"${argument}"`);

export function* summaryLines(summary: Summary, plant: Plant, plantArgument: string): Generator<string> {
  yield `${plant.name} (${plant.id})`;
  for (const [at, { id, title, status, proved, refuted, unknown }] of summary.properties.entries()) {
    const total = proved + refuted + unknown;
    const claims = `${proved < total ? `${proved} of ` : ''}${counted(total, 'claim')}`;
    const note = total === 0 ? 'nothing here that it speaks of' : `${claims}${proved < total ? ' proved' : ''}`;
    yield `  ${status.padEnd(7)}  ${at + 1}. ${title} (${note})`;
    for (const result of summary.claims.filter((it) => it.property === id && it.status !== 'proved')) {
      yield `           ${result.status}: ${result.claim}`;
      const replay =
        result.scenario && `see it: leverline test ${forShell(plantArgument)} ${forShell(result.scenario)}`;
      yield `             ${replay ?? result.reason}`;
    }
  }
  const blind = [...plant.sections.values()].filter(({ detected }) => !detected).map(({ id }) => id);
  if (blind.length > 0) {
    const more = blind.length > 5 ? ` and ${blind.length - 5} more` : '';
    yield `note: track without a detector is assumed clear: ${blind.slice(0, 5).join(', ')}${more}`;
  }
  const { proved, refuted, unknown, seconds } = summary;
  yield `${proved} proved, ${refuted} refuted, ${unknown} unknown, in ${seconds.toFixed(1)} s`;
}
