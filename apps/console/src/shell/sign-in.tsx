import type { VNode } from 'preact';
import { Field, Form } from '../ui/form.js';
import { Failure } from '../ui/states.js';

export function Brand(): VNode {
  return (
    <div class="brand">
      <img src="logo.svg" alt="" width={28} height={28} /> accpl
    </div>
  );
}

export function SignIn(props: { onKey: (key: string) => void; isBusy: boolean; error?: Error }): VNode {
  return (
    <main class="sign-in">
      <div class="card stack">
        <Brand />
        <h1>Sign in to the console</h1>
        <Form onSubmit={({ key = '' }) => props.onKey(key)}>
          <Field label="API key" name="key" type="password" required autofocus />
          <Failure error={props.error} />
          <button class="primary" disabled={props.isBusy}>
            Sign in
          </button>
        </Form>
        <p class="muted small">
          The service prints the first admin key when it first starts. Your key stays in this tab until you close it.
        </p>
      </div>
    </main>
  );
}
