const AGREEMENT =
  'agreement report for {Alice, Bob} about "The Report" with true -> and[Alice, count[2]] =>_id1 print.';

/** How this installation's command is typed. */
function commandName(): string {
  return process.env.npm_execpath ? 'npx accpl' : 'accpl';
}

export function adminKeyNotice(secret: string): string {
  return `\nThe admin key is shown only this once. Keep it safe:\n\n  ${secret}\n`;
}

/** The README has the same lines. The agreement has an id, so pasting both gives Alice no second allowance. */
export function quickStart(accpl: string): string[] {
  return [`echo '${AGREEMENT}' | ${accpl} issue -`, `${accpl} request Alice print "The Report"`];
}

/** Commands to paste, from the paper's example up to a first license. `secret` is absent where the operator chose it. */
export function firstSteps(url: string, secret: string | undefined): string {
  return `
Try it in another terminal, from this folder. Alice may print The Report twice, so her third request is refused:

  export ACCPL_URL=${url} ACCPL_KEY=${secret ?? '"$ACCPL_ADMIN_KEY"'}
  ${quickStart(commandName()).join('\n  ')}

The console is at ${url}/console and the API's reference at ${url}/docs
`;
}
