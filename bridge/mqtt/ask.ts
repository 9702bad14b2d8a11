/** Finds the running plant on a broker, and puts one question to its engine. */
import { randomUUID } from 'node:crypto';
import { listed } from '../../engine/files/problem.ts';
import { wordOf } from '../../engine/topics/table.ts';
import { UserError } from '../config/errors.ts';
import type { Endpoint } from './endpoint.ts';
import { Link } from './link.ts';
import { serviceTopic } from './service-topics.ts';
import { type Answer, readAnswer } from './why.ts';

const GATHER_MS = 150;
const FIRST_STATUS_MS = 2000;
const ANSWER_MS = 5000;

/** The ids of the plants that are online, once the broker has had time to send what it stores. */
function runningPlants(link: Link): Promise<string[]> {
  return new Promise((resolve) => {
    const online = new Set<string>();
    let gathering: NodeJS.Timeout | undefined;
    const wait = (ms: number): void => {
      clearTimeout(gathering);
      gathering = setTimeout(() => resolve([...online].sort()), ms).unref();
    };
    link.subscribeRaw(serviceTopic('+', 'status'), (topic, payload) => {
      if (wordOf(payload) === 'online') online.add(topic.split('/')[1] ?? '');
      wait(GATHER_MS);
    });
    link.onConnect(() => gathering ?? wait(FIRST_STATUS_MS));
  });
}

function choose(running: readonly string[], wanted: string | undefined, where: string): string {
  const [only, second] = wanted === undefined ? running : running.filter((id) => id === wanted);
  if (only !== undefined && second === undefined) return only;
  if (running.length === 0) throw new UserError(`no engine is running on ${where}; start one with leverline run`);
  const trouble = wanted === undefined ? 'several plants are' : `${wanted} is not`;
  throw new UserError(`${trouble} running on ${where}; give --plant ${listed(running)}`);
}

async function put(link: Link, wanted: string | undefined, question: { kind: string; id: string }): Promise<Answer> {
  const plantId = choose(await runningPlants(link), wanted, link.endpoint.label);
  const token = randomUUID();
  return new Promise((resolve, reject) => {
    const silence = new UserError(`the engine of ${plantId} does not answer; see whether it is still running`);
    setTimeout(reject, ANSWER_MS, silence).unref();
    const heard = (_topic: string, payload: string): void => {
      const answer = readAnswer(payload);
      if (answer?.token === token) resolve(answer);
    };
    const send = (): boolean =>
      link.publishRaw(serviceTopic(plantId, 'why/ask'), JSON.stringify({ ...question, token }));
    link.subscribeRaw(serviceTopic(plantId, 'why/answer'), heard).then(send);
  });
}

export async function ask(
  endpoint: Endpoint,
  plantId: string | undefined,
  question: { kind: string; id: string },
): Promise<Answer> {
  const link = new Link(endpoint, 'why', { name: 'ask' });
  const unreachable = new Promise<never>((_resolve, reject) => {
    const cure = 'start leverline run, or say where it is with --mqtt-port or --broker';
    link.onFail((cause) => reject(new UserError(`no engine can be reached at ${endpoint.label}: ${cause}; ${cure}`)));
  });
  try {
    return await Promise.race([put(link, plantId, question), unreachable]);
  } finally {
    await link.close();
  }
}
