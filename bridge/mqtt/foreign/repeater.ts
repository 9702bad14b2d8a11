/** One bound lamp, bell, signal or lock: sends the payload for its state, and the safe one when there is no engine. */
import type { Pattern } from '../filters.ts';
import type { Link } from '../link.ts';
import type { Display } from './model.ts';

/** These give a train or a crew leave to move, so that leave must not outlive the engine. */
export const isVital = ({ kind }: Display): boolean => ['signal', 'head', 'lock', 's-light'].includes(kind);

export class Repeater {
  readonly display: Display;
  readonly #link: Pick<Link, 'publishRaw'>;
  #word = '';
  #trusted = false;
  #sent: string | undefined;

  constructor(display: Display, link: Pick<Link, 'publishRaw'>) {
    this.display = display;
    this.#link = link;
  }

  get state(): Pattern {
    const { kind, id, panel } = this.display;
    return { kind: kind === 'head' ? 'heads' : kind, id, panel, channel: 'state' };
  }

  show(word: string): void {
    const { arm } = this.display;
    this.#word = arm === undefined || word === 'dark' ? word : (word.split('/')[arm - 1] ?? '');
    this.#send();
  }

  trust(trusted: boolean): void {
    this.#trusted = trusted;
    this.#send();
  }

  /** The broker is lost, and will tell the state again. */
  forget(): void {
    this.#word = '';
    this.#sent = undefined;
  }

  /** For a new connection: the broker's store must hold the safe payload, whatever is shown next. */
  begin(): void {
    const { topic, safe } = this.display;
    if (this.#link.publishRaw(topic, safe, { retain: true })) this.#sent = safe;
    this.#send();
  }

  repaint(): void {
    this.#sent = undefined;
    this.#send();
  }

  /** A node that starts finds only the safe payload stored, and learns the rest from this. */
  repeatLeave(): void {
    if (isVital(this.display) && this.#sent !== this.display.safe) this.repaint();
  }

  #send(): void {
    const { topic, payloads, safe, kind } = this.display;
    const payload = (this.#trusted && Object.hasOwn(payloads, this.#word) && payloads[this.#word]) || safe;
    if (payload === this.#sent) return;
    const retain = payload === safe || !(isVital(this.display) || kind === 'bell');
    if (this.#link.publishRaw(topic, payload, { retain, perishable: !retain })) this.#sent = payload;
  }
}
