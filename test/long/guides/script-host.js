// Runs a page's scripts one after another in one process, and answers with what each logged.
import { format } from 'node:util';

let printed = '';
console.log = console.error = (...values) => (printed += `${format(...values)}\n`);

process.on('message', async ({ url, env }) => {
  Object.assign(process.env, env);
  process.chdir(env.PWD);
  printed = '';
  const status = await import(url).then(
    () => 0,
    (error) => (console.error(error), 1),
  );
  process.send({ printed, status });
});
