/** JMRI's tables of sensors, turnouts, masts, heads and blocks, in which a thing has a system name and perhaps a user name. */
import { childrenOf, type Element, fieldOf } from './xml.ts';

export const TABLES = {
  sensor: 'sensors',
  turnout: 'turnouts',
  mast: 'signalmasts',
  head: 'signalheads',
  block: 'layoutblocks',
} as const;

export type BeanKind = keyof typeof TABLES;

/** One row of a table. A panel may name one that no table has; that has only its name. */
export interface Bean {
  readonly name: string;
  readonly systemName: string;
  readonly element?: Element;
  readonly isMqtt: boolean;
}

export const nameOf = (element: Element): string | undefined =>
  fieldOf(element, 'userName') ?? fieldOf(element, 'systemName');

function beansIn(table: Element): Bean[] {
  return table.children.flatMap((element) => {
    const systemName = fieldOf(element, 'systemName');
    const isMqtt = [table, element].some((it) => /\.mqtt\./.test(it.attributes.get('class') ?? ''));
    return systemName ? [{ name: nameOf(element) ?? systemName, systemName, element, isMqtt }] : [];
  });
}

export class Tables {
  readonly #root: Element;
  readonly #byName = new Map<BeanKind, Map<string, Bean>>();
  readonly #taken = new Set<Bean>();

  constructor(root: Element) {
    this.#root = root;
  }

  #table(kind: BeanKind): Map<string, Bean> {
    let table = this.#byName.get(kind);
    if (table) return table;
    const beans = childrenOf(this.#root, TABLES[kind]).flatMap(beansIn);
    // As in JMRI, a user name wins over another row's system name.
    table = new Map([...beans.map((it) => [it.systemName, it] as const), ...beans.map((it) => [it.name, it] as const)]);
    this.#byName.set(kind, table);
    return table;
  }

  find(kind: BeanKind, name: string): Bean {
    const table = this.#table(kind);
    const bean = table.get(name) ?? { name, systemName: name, isMqtt: false };
    table.set(name, bean);
    return bean;
  }

  /** Finds a row, and counts it as carried over. */
  take(kind: BeanKind, name: string | undefined): Bean | undefined {
    const bean = name === undefined ? undefined : this.find(kind, name);
    if (bean) this.#taken.add(bean);
    return bean;
  }

  all(kind: BeanKind): Bean[] {
    return [...new Set(this.#table(kind).values())].filter((bean) => bean.element);
  }

  untaken(kind: BeanKind): Bean[] {
    return this.all(kind).filter((bean) => !this.#taken.has(bean));
  }

  /** The sensor is given by the layout block, or by the second of the plain block's two entries. */
  takeSensorOf(block: Bean): Bean | undefined {
    const plain = childrenOf(childrenOf(this.#root, 'blocks')[0], 'block').filter((it) => nameOf(it) === block.name);
    const [name] = [block.element, ...plain].flatMap((element) => fieldOf(element, 'occupancysensor') ?? []);
    return this.take('sensor', name);
  }
}
