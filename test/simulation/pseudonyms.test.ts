// The same calls and the same model, which knows only names, against a ledger with pseudonyms that forgets people.
import { expect, it } from 'vitest';
import { isAlias } from '#accpl';
import { changeMembers, evolve, forgetSubject, NAMES, records, releaseLease } from '#licensing';
import { succeed } from '../support/history.js';
import { Ties } from '../support/ties.js';
import { byBytes, inPath, type Call } from './call.js';
import { deploy, type Deployment } from './deployment.js';
import { differenceOfEvents } from './difference.js';
import { Model, RULES } from './model.js';
import { Run } from './run.js';
import { GROUPS, SUBJECTS } from './world.js';

const SEED = Number(process.env.SIMULATION_SEED ?? 1);
const STEPS = Number(process.env.SIMULATION_STEPS ?? 160);
const STEPS_BETWEEN_FORGETS = 40;

/** To a key with a `subjectPrefix`, in the model, an alias is someone who was forgotten. */
const KNOWN = { startsWith: (name: string, prefix: string) => (isAlias(name) ? undefined : name.startsWith(prefix)) };

class PseudonymousRun extends Run {
  private readonly ties: Ties;
  private readonly lines: string[] = [];

  constructor(deployment: Deployment) {
    super(deployment, SEED);
    this.ties = new Ties(deployment.folder);
    this.model.rules = { ...RULES, pseudonyms: true, privateContext: [] };
  }

  protected override async observe() {
    const { events, nowMs } = await this.deployment.observe(this.lines.length);
    this.ties.learn(await this.deployment.sql('SELECT * FROM aliases'));
    const lines = events.map((event) => JSON.stringify(event));
    this.lines.push(...lines);
    return { events: lines.map((line) => this.ties.eventOf(line)), nowMs };
  }

  /** No caller may name an alias, which the model would take as any name. */
  protected override choose() {
    for (const holder of this.world.holders) holder.key = { ...holder.key, ...{ [NAMES]: KNOWN } };
    return super.choose().filter(({ path, body }) => !JSON.stringify([path, body]).includes('~'));
  }

  protected override async send(call: Call) {
    if (call.idempotencyKey) this.ties.learnKey(call.idempotencyKey);
    const answer = await super.send(call);
    // Lists of subjects, and of their sources, come in the order of their aliases.
    const { items } = answer.body ?? {};
    if (/usage|list members/.test(call.name))
      items?.sort((a: any, b: any) => byBytes(a.member ?? a.subject, b.member ?? b.subject));
    for (const { terms } of Array.isArray(items) ? items : [answer.body ?? {}])
      terms?.sort((a: any, b: any) => byBytes(a.source ?? '', b.source ?? ''));
    return answer;
  }

  /** Gives how many leases and memberships it ended. */
  async forget(name: string) {
    const { model, ties } = this;
    const { alias } = await succeed(this.admin.get(`/v1/subjects/${inPath(name)}`));
    const own = await this.deployment.sql('SELECT alias FROM aliases WHERE $1 IN (alias, owner)', [alias]);
    const { forgotten } = await succeed(this.admin.post(`/v1/subjects/${inPath(name)}/forget`));
    const { events, nowMs } = await this.observe();
    model.recorded.push(...events);
    expect([forgotten, events.at(-1)?.type]).toEqual(alias ? [true, 'SubjectForgotten'] : [false, undefined]);
    for (const { type, data, time } of events) {
      model.nowMs = Date.parse(time);
      const leave = { of: 'group', name: data.name, add: [], remove: [name] } as const;
      const rule = { LeaseReleased: releaseLease(data.license), MembersChanged: changeMembers(leave) }[type as string];
      model.submit<any, any>({ by: this.world.admin.key, rule: (rule ?? forgetSubject(name)) as any });
      expect(differenceOfEvents(model.events.at(-1), model.recorded[model.events.length - 1])).toBeUndefined();
    }
    const grants = model.eventsOf('LicenseGranted').map(({ data }) => model.state.grant(data.license.id)!);
    const open = grants.filter(
      (grant) => grant.request.subject === name && model.state.openLeaseOf(grant, model.nowMs),
    );
    expect([open, model.due]).toEqual([[], undefined]);

    if (alias) {
      for (const row of own) ties.names.delete(row.alias);
      this.world.subjects.push(alias);
      this.startOver(name, alias, nowMs);
    }
    return Math.max(0, events.length - 1);
  }

  /** From now on the model's past has the alias, as every answer will. */
  private startOver(name: string, alias: string, nowMs: number) {
    const { events: before, rules, admin } = this.model;
    const model = Object.assign(this.model, new Model(admin.id), { rules, nowMs });
    for (const [index, line] of this.lines.entries()) {
      const [event, { idempotency }] = [this.ties.eventOf(line), before[index]!.data];
      const fingerprint = idempotency?.fingerprint.replaceAll(JSON.stringify(name), JSON.stringify(alias));
      if (idempotency) event.data.idempotency = { ...idempotency, fingerprint };
      model.recorded.push(event);
      model.events.push(event);
      evolve(model.state, event);
      if (idempotency) model.state.add(records.answers, { position: event.position, event });
    }
    model.state.keep();
  }
}

it(
  'answers every call as the pure rules do with names, as people are forgotten',
  { timeout: (STEPS + 1000) * 300 },
  async () => {
    const run = new PseudonymousRun(await deploy(undefined, { ACCPL_PSEUDONYMS: 'true' }));
    await run.begin();
    let ended = 0;
    while (run.steps < STEPS || (ended === 0 && run.steps < STEPS + 1000)) {
      await run.step();
      if (run.steps % STEPS_BETWEEN_FORGETS > 0) continue;
      // The model's fingerprints cannot tell a subject from a group of the same name.
      ended += await run.forget(run.world.random.pick(SUBJECTS.filter((name) => !GROUPS.includes(name))));
    }
    expect(ended).toBeGreaterThan(0);
  },
);
