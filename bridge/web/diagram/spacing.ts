/** Positions along one axis under rules of the form "this stands at least so far right of that". */

const ROUNDING = 1e-6;

export class Spacing<T> {
  readonly #positions = new Map<T, number>();
  readonly #rules = new Map<T, { right: T; gap: number }[]>();

  at(thing: T): number {
    return this.#positions.get(thing) ?? 0;
  }

  /** Adds the rule, moving things right to keep it. A rule that contradicts earlier ones changes nothing. */
  atLeast(left: T, right: T, gap: number): boolean {
    const before = new Map<T, number>();
    const pushes: [T, number][] = [[right, this.at(left) + gap]];
    for (const [thing, least] of pushes) {
      if (least <= this.at(thing) + ROUNDING) continue;
      if (thing === left) {
        for (const [moved, position] of before) this.#positions.set(moved, position);
        return false;
      }
      if (!before.has(thing)) before.set(thing, this.at(thing));
      this.#positions.set(thing, least);
      for (const rule of this.#rules.get(thing) ?? []) pushes.push([rule.right, least + rule.gap]);
    }
    this.#rules.set(left, [...(this.#rules.get(left) ?? []), { right, gap }]);
    return true;
  }

  atMost(left: T, right: T, gap: number): boolean {
    return this.atLeast(right, left, -gap);
  }

  level(one: T, other: T): boolean {
    return this.atLeast(one, other, 0) && this.atMost(one, other, 0);
  }
}
