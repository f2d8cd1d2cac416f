import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../model/random.js';
import { httpClient, type ServiceProcess } from '../support/index.js';
import type { Answer, Call } from './call.js';
import { issue } from './calls/agreements.js';
import { newKey, STAFF } from './calls/keys.js';
import { request } from './calls/licenses.js';
import { changeMany } from './calls/members.js';
import { Chooser } from './choose.js';
import type { Deployment } from './deployment.js';
import { explainRound, Mismatch, type Exchange } from './explain.js';
import { Model } from './model.js';
import { Outcomes } from './outcomes.js';
import { World } from './world.js';

/** An API trusts a key that it has looked up for this long. */
const TRUST_MS = 1000;

/** Sends rounds of calls to a deployment, and holds each against the model. */
export class Run {
  readonly model: Model;
  readonly world: World;
  readonly outcomes = new Outcomes();
  steps = 0;
  private readonly chooser: Chooser;
  /** When each key's revocation was seen. */
  private readonly revokedMs = new Map<string, number>();

  constructor(
    readonly deployment: Deployment,
    private readonly seed: number,
  ) {
    this.model = new Model(deployment.adminId);
    this.world = new World(this.model, deployment.adminSecret);
    this.chooser = new Chooser(this.world, this.outcomes);
  }

  /** It follows restarts and the revocation of admin keys. */
  get admin() {
    return httpClient(this.deployment.apis[0]!.url, this.world.admin.secret);
  }

  async begin() {
    const { world } = this;
    this.model.nowMs = (await this.deployment.observe(0)).nowMs;
    for (const key of STAFF) await this.step(() => [newKey(world, key, world.admin)]);
    while (this.model.active.length < 5) await this.step(() => [issue(world, world.admin), changeMany(world)]);
  }

  async step(choose = () => this.choose(), send = (call: Call) => this.send(call)) {
    const { model, world, revokedMs } = this;
    world.random = new Random(this.seed, ++this.steps);
    const startMs = model.nowMs;
    const exchanges: Exchange[] = await Promise.all(choose().map(async (call) => ({ call, answer: await send(call) })));
    const { events, nowMs: endMs } = await this.observe();
    model.recorded.push(...events);
    for (const { type, data } of events) if (type === 'ApiKeyRevoked') revokedMs.set(data.id, endMs);
    const maybeTrusted = new Set([...revokedMs.keys()].filter((id) => startMs <= revokedMs.get(id)! + TRUST_MS));
    try {
      explainRound(model, { exchanges, startMs, endMs, maybeTrusted });
    } catch (error) {
      if (error instanceof Mismatch)
        error.message = `Seed ${this.seed}, step ${this.steps}. ${error.message}${this.evidence()}`;
      throw error;
    }
    model.nowMs = endMs;
    for (const { answer } of exchanges) world.learn(answer.body);
    this.outcomes.count(exchanges, events);
  }

  /** kill -9 of an API in the middle of a request, which is then sent to the other under the same key. */
  async crashApi() {
    const { apis } = this.deployment;
    const victim = apis.shift()!;
    await this.step(
      () => [this.chooser.withKey(request(this.world))],
      async (call) => {
        const first = this.send(call, victim).catch(() => undefined);
        await sleep(this.world.random.between(0, 4));
        await victim.kill();
        return (await first) ?? this.send(call);
      },
    );
  }

  protected choose() {
    return this.chooser.round();
  }

  protected observe() {
    return this.deployment.observe(this.model.recorded.length);
  }

  protected async send(
    call: Call,
    api: ServiceProcess = this.world.random.pick(this.deployment.apis),
  ): Promise<Answer> {
    const { method, path, body, token, holder, idempotencyKey } = call;
    const client = httpClient(api.url, token ?? holder.secret);
    const headers = { ...call.headers, ...(idempotencyKey && { 'idempotency-key': idempotencyKey }) };
    const response = await (method === 'get' || method === 'delete'
      ? client[method](path, headers)
      : client[method](path, body, headers));
    return { status: response.status, body: response.body };
  }

  /** Real time moves between runs, so a seed may not lead here again. */
  private evidence() {
    const events = this.model.recorded.slice(-8).map((event) => JSON.stringify(event).slice(0, 1000));
    const logs = this.deployment.apis.flatMap(({ output }) => output.split('\n').filter((line) => /"err"/.test(line)));
    return `\n\nThe last events:\n${[...events, ...logs.slice(-3)].join('\n')}`;
  }
}
