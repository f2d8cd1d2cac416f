/** Something the operator has to put right before the service can run. The message says what, and how. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
