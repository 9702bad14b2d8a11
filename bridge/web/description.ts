/** Everything fixed that the page needs to know about a railroad. What changes reaches it over MQTT. */
import type { Bell, Panel } from '../../engine/office/model.ts';
import { deriveLayout } from '../../engine/plant/layout.ts';
import type { FieldNode, Plant } from '../../engine/plant/model.ts';
import { layOutFace } from './face/face.ts';
import type { Face } from './face/model.ts';
import { type FirstMove, firstMoveOn } from './first-move.ts';

interface Named {
  readonly id: string;
  readonly name: string;
}

export interface MachineDescription {
  readonly face: Face;
  readonly bells: readonly Pick<Bell, 'id' | 'name' | 'sound'>[];
  /** The levers that are wired to hardware, and the node that reads each. */
  readonly wired: readonly { readonly lever: string; readonly node: string }[];
  readonly firstMove?: FirstMove;
}

export interface Description extends Named {
  readonly simulated: boolean;
  readonly machines: readonly MachineDescription[];
  readonly routes: readonly { readonly id: string; readonly signal: string }[];
  readonly blocks: readonly { readonly id: string; readonly sections: readonly string[] }[];
  readonly districts: readonly (Named & { readonly stations: readonly string[] })[];
}

export interface Running {
  readonly simulated: boolean;
  readonly nodes: readonly FieldNode[];
}

const wiredOn = (panel: Panel, nodes: readonly FieldNode[]): MachineDescription['wired'] =>
  nodes.flatMap((node) =>
    node.inputs
      .filter((input) => input.kind === 'lever' && ('panel' in input ? input.panel === panel.id : true))
      .filter(({ id }) => panel.levers.has(id))
      .map(({ id }) => ({ lever: id, node: node.id })),
  );

export function describe(plant: Plant, panels: readonly Panel[], { simulated, nodes }: Running): Description {
  const layout = deriveLayout(plant);
  return {
    id: plant.id,
    name: plant.name,
    simulated,
    machines: panels.map((panel) => ({
      face: layOutFace(plant, panel),
      bells: [...panel.bells.values()].map(({ id, name, sound }) => ({ id, name, sound })),
      wired: wiredOn(panel, nodes),
      firstMove: firstMoveOn(plant, panel),
    })),
    routes: [...layout.controlled.keys()].map(({ id, signal }) => ({ id, signal: signal.id })),
    blocks: layout.blocks.map(({ id, sections }) => ({ id, sections: sections.map((section) => section.id) })),
    districts: [...plant.districts.values()].map(({ id, name, stations }) => ({
      id,
      name,
      stations: stations.map((station) => station.id),
    })),
  };
}
