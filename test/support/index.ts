export { CLI, runCli, ServiceProcess, type CliResult } from './command.js';
export { eventually } from './eventually.js';
export { httpClient, type HttpClient, type HttpResponse } from './http.js';
export { installPackedClient } from './packed-client.js';
export {
  createDatabase,
  openEmbedded,
  removeFolder,
  startPostgres,
  temporaryFolder,
  type TestDatabase,
  type TestPostgres,
} from './postgres.js';
export { freePort, hasProgram, startPgBouncer, startRedis } from './programs.js';
export { startService, type Service, type ServiceOptions } from './service.js';
