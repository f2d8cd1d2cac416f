import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Database, Runtime } from '../runtime.js';

const CONNECTIONS = 4;

/** Looking back can be slow, so it has connections of its own and never keeps an API key's lookup waiting. */
@Injectable()
export class HistoryDatabase extends Database implements OnApplicationShutdown {
  constructor(runtime: Runtime) {
    super(runtime, CONNECTIONS);
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.end();
  }
}
