import {
  changeMembers,
  joinedOf,
  mayReach,
  membershipOf,
  reachesSubject,
  rostersInReach,
  type MemberChange,
  type RosterKind,
} from '#licensing';
import { byBytes, inPath, queryOf, type Call, type Scene } from '../call.js';
import { ASSETS, COLLECTIONS, GROUPS, SUBJECTS, type World } from '../world.js';
import { BY_PLATFORMS } from './licenses.js';

function randomRoster(world: World) {
  const of = world.random.pick<RosterKind>(['group', 'collection']);
  const name = world.random.pick(of === 'group' ? GROUPS : COLLECTIONS);
  const holder = world.holder((key) => key[`${of}s`]?.includes(name));
  return { of, name, holder, members: of === 'group' ? SUBJECTS : ASSETS, path: `/v1/${of}s/${inPath(name)}/members` };
}

const randomSource = (world: World) =>
  world.maybe(0.4, () => ({
    source: world.random.pick(['web', 'store']),
    ...world.maybe(0.7, () => ({ version: world.random.pick([0, 1, 2, 3, 5, 8, 13]) })),
  }));

const randomTerm = (world: World) => ({
  ...randomSource(world),
  from: world.maybe(0.2, () => world.soon(-2000, 1000)) ?? null,
  until: world.maybe(0.4, () => world.soon(0, 8000)) ?? null,
  ifLater: world.random.chance(0.3),
});

function change({ submit }: Scene, change: MemberChange) {
  const outcome = submit(['members', change], changeMembers(change));
  return 'event' in outcome ? outcome.event : undefined;
}

export function join(world: World): Call {
  const { of, name, holder, members, path } = randomRoster(world);
  const [member, term] = [world.random.pick(members), randomTerm(world)];
  return {
    ...{ name: 'join', ...BY_PLATFORMS, method: 'put', path: `${path}/${inPath(member)}`, body: term, holder },
    expect(scene) {
      const [{ model }, join] = [scene, { member, ...term }];
      const ifUnchanged = joinedOf(model.turn, of, name, join, { unchanged: true });
      const event = change(scene, { of, name, add: [join], remove: [] });
      if (!event) return { status: 200, body: ifUnchanged };
      const then = { state: model.stateAt(event.position), nowMs: Date.parse(event.time) };
      return { status: 200, body: { ...membershipOf(then, of, name, member), applied: true } };
    },
  };
}

export function leave(world: World): Call {
  const { of, name, holder, members, path } = randomRoster(world);
  const [member, source] = [world.random.pick(members), randomSource(world)];
  return {
    ...{
      name: 'leave',
      ...BY_PLATFORMS,
      method: 'delete',
      path: `${path}/${inPath(member)}${queryOf({ ...source })}`,
      holder,
    },
    expect(scene) {
      change(scene, { of, name, add: [], remove: [source ? { member, ...source } : member] });
      return { status: 204 };
    },
  };
}

export function changeMany(world: World): Call {
  const { random } = world;
  const { of, name, holder, members, path } = randomRoster(world);
  const add = random.several(1, 4, () => ({ member: random.pick(members), ...randomTerm(world) }));
  const remove = random.several(0, 1, () => ({ member: random.pick(members), ...randomSource(world) }));
  return {
    ...{ name: 'change members', ...BY_PLATFORMS, path, body: { add, remove }, holder },
    expect(scene) {
      const { data = { add: [], remove: [] }, position = null } = change(scene, { of, name, add, remove }) ?? {};
      return { status: 200, body: { added: data.add.length, removed: data.remove.length, position } };
    },
  };
}

export function listMembers(world: World): Call {
  const { of, name, holder, members, path } = randomRoster(world);
  return {
    ...{ name: 'list members', method: 'get', path, roles: ['platform', 'auditor'], holder },
    expect({ model, by }) {
      rostersInReach(by, of, { name });
      const visible = members
        .filter((member) => (of === 'group' ? reachesSubject : mayReach)(by, member))
        .sort(byBytes);
      return {
        status: 200,
        body: { items: visible.flatMap((each) => membershipOf(model.turn, of, name, each) ?? []) },
      };
    },
  };
}
