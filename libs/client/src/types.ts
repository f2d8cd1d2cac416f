import type { components, paths } from './openapi.generated.js';

/** Every named shape in the OpenAPI document. */
export type Schemas = components['schemas'];

export type Problem = Schemas['Problem'];
export type LicenseRequest = Schemas['LicenseRequest'];

type Decision = Schemas['Decision'];
export type Grant = Decision & {
  granted: true;
  charged: NonNullable<Decision['charged']>;
  license: NonNullable<Decision['license']> & { token: string };
};
export type Refusal = Decision & { granted: false; charged: null; license: null };

/** A group of subjects, or a collection of assets. */
export type RosterName = { group: string } | { collection: string };

export type Method = 'get' | 'post' | 'put' | 'delete';

/** The paths that take a method. */
export type PathFor<M extends Method> = { [P in keyof paths]: M extends keyof paths[P] ? P : never }[keyof paths];

type Operation<M extends Method, P extends keyof paths> = paths[P][M & keyof paths[P]];
type Parameter<Op, Place extends string> = Op extends { parameters: infer All }
  ? Place extends keyof All
    ? NonNullable<All[Place]>
    : never
  : never;
type Content<Message> = Message extends { content: infer Media } ? Media[keyof Media] : never;
/** A route that also has a CSV form is called for its JSON. */
type Answer<Message> = Message extends { content: { 'application/json': infer Json } } ? Json : Content<Message>;

/** A page's `next` is always text, so `after` takes text even where it is a position. One `context` needs no list. */
type WithText<Query> = { [Name in keyof Query]: Name extends 'after' | 'context' ? Query[Name] | string : Query[Name] };
type WithBytes<Body> = Body extends string ? Body | Uint8Array : Body;

export type QueryOf<M extends Method, P extends keyof paths> = WithText<Parameter<Operation<M, P>, 'query'>>;

export type ResultOf<M extends Method, P extends keyof paths> =
  Operation<M, P> extends { responses: infer Responses }
    ? Answer<Responses[keyof Responses & (200 | 201 | 202)]>
    : never;

export type InputOf<M extends Method, P extends keyof paths> = {
  params?: Parameter<Operation<M, P>, 'path'>;
  query?: QueryOf<M, P>;
  body?: Operation<M, P> extends { requestBody?: infer Body } ? WithBytes<Content<Body>> : never;
};

/** The paths that return `{items, next}`. */
export type ListPath = {
  [P in PathFor<'get'>]: ResultOf<'get', P> extends { items: unknown[]; next: unknown } ? P : never;
}[PathFor<'get'>];

export type ItemOf<P extends ListPath> = ResultOf<'get', P> extends { items: (infer Item)[] } ? Item : never;

export type DrmVendor = { [P in keyof paths]: P extends `/v1/drm/${infer Name}` ? Name : never }[keyof paths];
