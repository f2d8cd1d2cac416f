import { ApiError, type Api } from '../service/api.js';
import type { Decision } from '../service/types.js';

/** A refusal is an answer to show, and not an error. */
export async function requestLicense(api: Api, request: object): Promise<Decision> {
  try {
    return await api.write<Decision>('POST', '/v1/licenses', { body: request });
  } catch (error) {
    if (error instanceof ApiError && error.problem.code === 'license_refused')
      return error.problem as unknown as Decision;
    throw error;
  }
}
