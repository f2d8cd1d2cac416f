import { InputError, objectOf } from '#accpl';
import { bytesOfResults, type Reader } from '#ledger';
import { applyRule, checkRequest, licenseRequestFromJson, timeOf, type Hint, type LicenseRequest } from '#licensing';
import type { Caller } from '../access/caller.js';
import { jsonItem, type JsonItem } from '../http/json-items.js';
import { problemOf } from '../http/problem.js';
import { verdictFor, verdictView, type VerdictView } from './decision-view.js';

export type Check = VerdictView & { readonly position: null; readonly license: null; readonly hint?: Hint };

export function checkOne(reader: Reader, caller: Caller, request: LicenseRequest): Promise<Check> {
  const rule = checkRequest(request);
  return reader.ask<Check>({
    needs: rule.needs,
    read(turn) {
      const { decision, hint } = applyRule(turn, rule, caller.key);
      const view = verdictFor(caller.key, verdictView(decision, timeOf(turn.nowMs), null, null));
      return hint ? { ...view, hint } : view;
    },
    bytesOf: bytesOfResults,
    allowance: caller.allowance,
  });
}

/** A bad request fails only itself. */
export function checkMany(reader: Reader, caller: Caller, requests: readonly unknown[]): Promise<JsonItem[]> {
  reader.requireRoom(requests.length);
  const checkItem = async (item: unknown, index: number): Promise<JsonItem> => {
    try {
      if (item instanceof InputError) throw item;
      const request = licenseRequestFromJson(objectOf(item, `requests[${index}]`));
      return jsonItem(await checkOne(reader, caller, request));
    } catch (error) {
      const problem = problemOf(error);
      // Nothing was recorded, so the service's own failure may fail the whole.
      if (problem.status >= 500) throw error;
      return jsonItem(problem.body);
    }
  };
  return Promise.all(requests.map(checkItem));
}
