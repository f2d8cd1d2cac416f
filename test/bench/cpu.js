// CPU time from /proc. It is NaN where there is none.
import { readFileSync } from 'node:fs';

const TICK_MS = 10;

/** Of a process with all its threads, and those of its children that have ended. */
export function cpuMsOf(pid) {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
    // utime, stime, cutime and cstime
    return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks) * TICK_MS, 0);
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return NaN;
    throw error;
  }
}

/** Of a whole server. A session that has just ended counts as its parent's. */
export async function postgresCpuMs(pool, serverPid) {
  const { rows } = await pool.query('SELECT pid FROM pg_stat_activity');
  return rows.reduce((sum, { pid }) => sum + (cpuMsOf(pid) || 0), 0) + cpuMsOf(serverPid);
}
