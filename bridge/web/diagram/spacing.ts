/** Positions along one axis under rules of the form "this stands at least so far right of that". */

const ROUNDING = 1e-6;

interface Post {
  position: number;
  readonly rules: { readonly right: Post; readonly gap: number }[];
}

export class Spacing<T> {
  readonly #posts = new Map<T, Post>();

  at(thing: T): number {
    return this.#postOf(thing).position;
  }

  /** Adds the rule, moving things right to keep it. A rule that contradicts earlier ones changes nothing. */
  atLeast(left: T, right: T, gap: number): boolean {
    const anchor = this.#postOf(left);
    const rule = { right: this.#postOf(right), gap };
    const moves: { post: Post; from: number }[] = [];
    const push = (post: Post, least: number): boolean => {
      if (least <= post.position + ROUNDING) return true;
      moves.push({ post, from: post.position });
      post.position = least;
      return post !== anchor;
    };
    let kept = push(rule.right, anchor.position + gap);
    for (const { post } of moves) kept &&= post.rules.every((next) => push(next.right, post.position + next.gap));
    if (kept) anchor.rules.push(rule);
    else for (const { post, from } of moves.reverse()) post.position = from;
    return kept;
  }

  atMost(left: T, right: T, gap: number): boolean {
    return this.atLeast(right, left, -gap);
  }

  level(one: T, other: T): boolean {
    return this.atLeast(one, other, 0) && this.atMost(one, other, 0);
  }

  #postOf(thing: T): Post {
    const post = this.#posts.get(thing) ?? { position: 0, rules: [] };
    this.#posts.set(thing, post);
    return post;
  }
}
