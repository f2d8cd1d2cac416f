import { join } from 'node:path';
import { stringify } from 'yaml';
import { postgresBinFolder } from './programs.js';

/** Each address is a host and a port. */
export interface Member {
  name: string;
  postgres: string;
  rest: string;
}

/** What makes a failover safe, and how soon one begins. */
const CLUSTER_SETTINGS = {
  synchronous_mode: true,
  synchronous_mode_strict: true,
  ttl: 10,
  loop_wait: 1,
  retry_timeout: 4,
  postgresql: { use_pg_rewind: true },
};

export function patroniConfig(member: Member, folder: string, etcd: string, password: string) {
  return stringify({
    scope: 'accpl',
    name: member.name,
    restapi: { listen: member.rest, connect_address: member.rest },
    etcd3: { hosts: etcd },
    watchdog: { mode: 'off' },
    bootstrap: {
      dcs: CLUSTER_SETTINGS,
      initdb: [{ encoding: 'UTF8' }, 'data-checksums', 'no-sync'],
    },
    postgresql: {
      listen: member.postgres,
      connect_address: member.postgres,
      bin_dir: postgresBinFolder(),
      data_dir: join(folder, 'data'),
      pgpass: join(folder, 'pgpass'),
      authentication: {
        superuser: { username: 'postgres', password },
        replication: { username: 'replicator', password },
      },
      pg_hba: ['all', 'replication'].map((database) => `host ${database} all 127.0.0.0/8 scram-sha-256`),
      basebackup: [{ checkpoint: 'fast' }, 'no-sync'],
      remove_data_directory_on_rewind_failure: true,
      // So that a killed server leaves nothing outside its folder.
      parameters: { unix_socket_directories: '', dynamic_shared_memory_type: 'mmap', shared_buffers: '32MB' },
    },
  });
}

export function etcdConfig(folder: string, client: string, peer: string) {
  return stringify({
    name: 'etcd',
    'data-dir': join(folder, 'data'),
    'listen-client-urls': `http://${client}`,
    'advertise-client-urls': `http://${client}`,
    'listen-peer-urls': `http://${peer}`,
    'initial-advertise-peer-urls': `http://${peer}`,
    'initial-cluster': `etcd=http://${peer}`,
    'enable-grpc-gateway': true,
  });
}

export function haproxyConfig(address: string, members: Member[]) {
  return `global
  maxconn 400
listen primary
  bind ${address}
  mode tcp
  timeout connect 3s
  timeout check 3s
  timeout client 1h
  timeout server 1h
  option httpchk GET /primary
  default-server inter 500ms fall 3 rise 1 on-marked-down shutdown-sessions
${members.map(({ name, postgres, rest }) => `  server ${name} ${postgres} check port ${rest.split(':')[1]}\n`).join('')}`;
}
