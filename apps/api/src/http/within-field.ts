import { InputError } from '#accpl';
import { Rejection } from '#licensing';

/** Reads or decides a part of a body, so that a fault in it is named by its whole path. */
export function withinField<Value>(field: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof Rejection)
      throw new Rejection(error.code, `${field}: ${error.message}`, { ...error.extra, field });
    if (!(error instanceof InputError)) throw error;
    const { code, message, line, column } = error;
    // A fault in text has a line instead.
    const path = error.field === undefined || line !== undefined ? field : `${field}.${error.field}`;
    throw new InputError(code, `${field}: ${message}`, { field: path, line, column });
  }
}
