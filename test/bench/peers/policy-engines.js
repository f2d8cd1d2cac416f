// The rule "Alice may print The Report while it has had fewer than two uses", for other policy engines.
import cedar from '@cedar-policy/cedar-wasm/nodejs';
import { newEnforcer, newModelFromString, StringAdapter } from 'casbin';

const CASBIN_MODEL = `
[request_definition]
r = sub, obj, act, used
[policy_definition]
p = sub, obj, act, limit
[policy_effect]
e = some(where (p.eft == allow))
[matchers]
m = r.sub == p.sub && r.obj == p.obj && r.act == p.act && r.used < p.limit`;

const CEDAR_POLICY = `
permit (principal == User::"Alice", action == Action::"print", resource == Asset::"The Report")
when { context.used < 2 };`;

/** Each engine turns a case into a function that decides it, so that only deciding is timed. */
export async function casbinEngine() {
  const enforcer = await newEnforcer(
    newModelFromString(CASBIN_MODEL),
    new StringAdapter('p, Alice, The Report, print, 2'),
  );
  return ({ subject, action, asset, used }) =>
    () =>
      enforcer.enforceSync(subject, asset, action, used);
}

export function cedarEngine() {
  const parsed = cedar.preparsePolicySet('rule', { staticPolicies: CEDAR_POLICY });
  if (parsed.type !== 'success') throw new Error(`Cedar refused the rule: ${JSON.stringify(parsed)}`);
  return ({ subject, action, asset, used }) => {
    const call = {
      principal: { type: 'User', id: subject },
      action: { type: 'Action', id: action },
      resource: { type: 'Asset', id: asset },
      context: { used },
      entities: [],
      preparsedPolicySetId: 'rule',
    };
    return () => cedar.statefulIsAuthorized(call).response.decision === 'allow';
  };
}
