import { applyDecorators, HttpCode } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBearerAuth, ApiBody, ApiConsumes, ApiHeader, ApiOperation, ApiResponse } from '@nestjs/swagger';
import { z } from 'zod';
import type { Role } from '#licensing';
import type { BodyLimit } from './body-limits.js';

interface RouteRules {
  /** The roles that may call it besides admin, who always may. `anyone` needs no key. */
  readonly allow?: readonly Exclude<Role, 'admin'>[] | 'anyone';
  /** An auditor may call it with `?dryRun=true`. */
  readonly auditorsMayTry?: boolean;
  /** A license's token may stand in for the key. The handler checks it. */
  readonly orToken?: boolean;
  /** A route that pages on the origins in ACCPL_CORS_ORIGINS may call. */
  readonly players?: boolean;
  /** How much the body may hold: one `record` unless given. */
  readonly bodyLimit?: BodyLimit;
  /** The body arrives as a Buffer, whatever its Content-Type. */
  readonly rawBody?: boolean;
  /** A `text/plain` body arrives as a PlainText. */
  readonly textBody?: boolean;
  /** The body's list whose items fail one by one: a bad one may arrive as an InputError. */
  readonly batchField?: string;
  /** It appends an event, and so takes an Idempotency-Key. */
  readonly appends?: boolean;
}

/** What the handler declares that it reads. Anything else is refused, since it would be ignored. */
interface RouteInputs {
  readonly ignoresQuery?: boolean;
  readonly ignoresBody?: boolean;
}

declare module 'fastify' {
  interface FastifyContextConfig extends RouteRules, RouteInputs {}
}

interface RouteOptions extends RouteRules {
  readonly summary: string;
  /** For an open route that checks a bearer of its own: what that is. */
  readonly bearer?: string;
  /** The status of a success: 200 unless given. */
  readonly status?: number;
  /** What a success holds: a schema with `.meta({ id })`, or a media type. */
  readonly returns?: z.ZodType | string;
  /** Documents a body that the handler reads by itself. `@Body({ schema })` needs none. */
  readonly takes?: z.ZodType;
  /** It creates something other than an event, and so takes one too. */
  readonly creates?: boolean;
}

export const BYTES_TYPE = 'application/octet-stream';

export const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string(),
    detail: z.string(),
    requestId: z.string().optional().describe('As in the header `X-Request-Id`.'),
    field: z.string().optional(),
    line: z.int().optional(),
    column: z.int().optional(),
  })
  .meta({ id: 'Problem' });

export function schemaRef(schema: z.ZodType): { $ref: string } {
  const id = schema.meta()?.id;
  if (id === undefined) throw new Error('A schema in the OpenAPI document needs .meta({ id }).');
  return { $ref: `#/components/schemas/${id}` };
}

/** Who may call a route and how its body is read, said once for both the server and the OpenAPI document. */
export function Route({
  summary,
  bearer,
  status = 200,
  returns,
  takes,
  creates,
  ...rules
}: RouteOptions): MethodDecorator {
  const { allow = [] } = rules;
  const content =
    typeof returns === 'string'
      ? { [returns]: { schema: { type: 'string', ...(returns === BYTES_TYPE && { format: 'binary' }) } } }
      : returns && { 'application/json': { schema: schemaRef(returns) } };
  const roles = allow === 'anyone' ? `Needs ${bearer ?? 'no API key'}.` : `Roles: ${['admin', ...allow].join(', ')}.`;
  const decorators = [
    configureRoute({ ...rules, allow }, takes !== undefined),
    HttpCode(status),
    ApiOperation({
      summary,
      description: [
        roles,
        ...(rules.orToken ? ["Or the license's own token as the bearer."] : []),
        ...(rules.auditorsMayTry ? ['An auditor may make a dry run.'] : []),
      ].join(' '),
    }),
    ApiResponse({ status, description: 'Done.', content }),
    ApiResponse({
      status: 'default',
      description: 'A problem, with a stable `code`.',
      content: { 'application/problem+json': { schema: schemaRef(problemSchema) } },
    }),
  ];
  if (allow !== 'anyone' || bearer) decorators.push(ApiBearerAuth());
  if (takes) decorators.push(ApiBody({ schema: schemaRef(takes) }));
  if (rules.textBody) decorators.push(ApiConsumes('application/json', 'text/plain'));
  if (rules.appends || creates) {
    const description = 'A repeat with the same key gets the first response and changes nothing.';
    decorators.push(ApiHeader({ name: 'Idempotency-Key', required: false, description }));
  }
  return applyDecorators(...decorators);
}

// Whole, since `@autorest/go` takes no `allOf` that narrows a field.
const forbiddenSchema = problemSchema.extend({ code: z.literal('forbidden') }).meta({ id: 'Forbidden' });

/** Documents a 403 that holds a refusal beside its problem. A caller who may not ask gets a plain problem instead. */
export function Refuses(description: string, refusal: z.ZodType): MethodDecorator {
  const schema = { anyOf: [{ allOf: [problemSchema, refusal].map(schemaRef) }, schemaRef(forbiddenSchema)] };
  return ApiResponse({ status: 403, description, content: { 'application/problem+json': { schema } } });
}

function configureRoute(rules: RouteRules, readsOwnBody: boolean): MethodDecorator {
  return (target, method, descriptor) => {
    // Nest has noted the method's parameters by now, each under "<kind>:<index>".
    const parameters = Object.keys(
      (Reflect.getMetadata(ROUTE_ARGS_METADATA, target.constructor, method) ?? {}) as object,
    );
    const lacks = (kind: RouteParamtypes): boolean => !parameters.some((key) => key.startsWith(`${kind}:`));
    const inputs: RouteInputs = {
      // Probes and players add parameters of their own.
      ignoresQuery: rules.allow !== 'anyone' && lacks(RouteParamtypes.QUERY),
      ignoresBody: !readsOwnBody && lacks(RouteParamtypes.BODY),
    };
    RouteConfig({ ...rules, ...inputs })(target, method, descriptor);
  };
}
