/** One attempt at an MQTT session, whether the broker is across a wire or in this process. */

export interface Letter {
  readonly topic: string;
  readonly payload: string;
  readonly qos: 0 | 1;
  readonly retain: boolean;
  readonly properties?: { readonly messageExpiryInterval: number };
}

/** Each filter, and whether its live messages keep the retain flag that they were published with. */
export type Filters = ReadonlyMap<string, boolean>;

export interface Session {
  readonly speaksVersion5: boolean;
  publish(letter: Letter): void;
  /** False if the broker refuses any. */
  subscribe(filters: Filters): Promise<boolean>;
}

export interface Caller {
  readonly clientId: string;
  readonly username?: string;
  readonly password?: string;
  readonly will?: Letter;
  onOpen(session: Session): void;
  onMessage(topic: string, payload: string, retained: boolean): void;
  /** The attempt failed, or its session ended. */
  onClose(cause: string): void;
}

export interface Call {
  /** Says goodbye once what was sent has arrived. */
  end(): Promise<void>;
  /** Hangs up on all that is still on its way, which leaves the broker to send the will. */
  drop(cause: string): void;
}
