import type { Command } from 'commander';
import { InputError, type NormalRequest, parseJson, readNumber, requestFromJson, show } from '#accpl';
import { jsonOption, repeated, type JsonOption } from './output.js';

export interface RequestOptions extends JsonOption {
  quantity?: string;
  agreement?: string;
  context?: string[];
}

/** The arguments and options that `eval`, `check` and `request` share. */
export function withRequestArguments(command: Command): Command {
  return command
    .argument('<subject>', 'who asks')
    .argument('<action>', 'what they want to do')
    .argument('<asset>', 'what they want to do it to')
    .option('--quantity <uses>', 'how many uses, all or nothing (default: 1)')
    .option('--agreement <id>', 'the only agreement that may be charged')
    .option(
      '--context <name=value>',
      `an attribute of the request, such as territory=CA, or 'device="42"' for digits as text; give it once for each`,
      repeated,
    )
    .addOption(jsonOption());
}

export function requestFromArguments(
  subject: string,
  action: string,
  asset: string,
  options: RequestOptions,
): NormalRequest {
  const quantity = options.quantity === undefined ? undefined : readNumber(options.quantity, '--quantity');
  const context = new Map<string, unknown>();
  for (const pair of options.context ?? []) {
    const split = pair.indexOf('=');
    if (split < 1) throw new InputError('invalid_field', `--context must be name=value, not ${show(pair)}`);
    const name = pair.slice(0, split);
    if (context.has(name)) throw new InputError('duplicate_field', `--context gives ${show(name)} twice`);
    context.set(name, attributeValue(pair.slice(split + 1).trim(), name));
  }
  return requestFromJson({
    subject,
    action,
    asset,
    quantity,
    agreement: options.agreement,
    context: Object.fromEntries(context),
  });
}

/** 1200 is a number. 01234 is a string, and so is anything in double quotes. */
function attributeValue(text: string, name: string): unknown {
  if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return readNumber(text, `--context ${name}`);
  return /^".*"$/.test(text) ? parseJson(text) : text;
}
