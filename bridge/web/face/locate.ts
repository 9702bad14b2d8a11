/** Finds the track that a lever or lamp is about. */
import type { Subject } from '../../../engine/office/model.ts';
import { deriveLayout } from '../../../engine/plant/layout.ts';
import type { Piece, Plant } from '../../../engine/plant/model.ts';
import { piecesOfStation } from '../diagram/labels.ts';

export function piecesOf(plant: Plant, { kind, id }: Subject): Piece[] {
  switch (kind) {
    case 'track':
    case 'held':
    case 'track-block':
      return plant.sections.get(id)?.pieces ?? [];
    case 'switch':
    case 'locking':
    case 'switch-block':
      return plant.switches.get(id)?.group.map(({ piece }) => piece) ?? [];
    case 'signal':
    case 'heads':
    case 'permit':
    case 's-light':
    case 'signal-block': {
      const signal = plant.signals.get(id);
      return signal ? [signal.piece] : [];
    }
    case 'lock': {
      const lock = plant.locks.get(id);
      return [
        ...(lock?.switches ?? []).map(({ piece }) => piece),
        ...(lock?.guards ?? []).flatMap(({ pieces }) => pieces),
      ];
    }
    case 'traffic':
    case 'limits':
      return deriveLayout(plant).blocks.flatMap((block) =>
        block.id === id ? block.sections.flatMap(({ pieces }) => pieces) : [],
      );
    case 'station':
    case 'call':
    case 'power':
    case 'key': {
      const station = plant.stations.get(id);
      return station ? piecesOfStation(plant, station) : [];
    }
    case 'feed':
    case 'battery':
      return plant.districts.get(id)?.stations.flatMap((station) => piecesOfStation(plant, station)) ?? [];
    case 'alarm': {
      const [, cause = '', of = ''] = /^([a-z]+)-(.*)$/s.exec(id) ?? [];
      return cause === 'alarm' ? [] : piecesOf(plant, { kind: cause === 'route' ? 'signal' : cause, id: of });
    }
    default:
      return [];
  }
}
