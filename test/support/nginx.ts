// nginx over TLS and HTTP/2, on loopback, with its files in a folder of the test's own.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort } from './ports';
import type { ICertificate } from './secureServers';

/** Debian installs it in a folder that is not on every user's path. */
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

/** Under CI the tests run regardless, and fail. */
export const hasNginx = Boolean(process.env.CI) || !spawnSync('nginx', ['-v'], { env }).error;

/** Serves the folder `www` inside `folder` as Turtle. The settings are directives for its `server` block. */
export async function startNginx(
  folder: string,
  { key, cert }: ICertificate,
  settings: string,
): Promise<{ url: string; stop(): Promise<void> }> {
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(name => `${name}_temp_path temporary;`);
  writeFileSync(path.join(folder, 'tls.pem'), `${key}\n${cert}`);
  writeFileSync(
    path.join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log stderr notice;
    events { }
    http {
      access_log access.log; default_type text/turtle; ${temporary.join(' ')}
      server {
        listen 127.0.0.1:${port} ssl http2; ssl_certificate tls.pem; ssl_certificate_key tls.pem; root www;
        ${settings}
      }
    }`,
  );
  const child = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env });
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    // It names its event method once its sockets are open.
    child.stderr.on('data', text => (log += text).includes('event method') && resolve(undefined));
    exited.then(() => reject(new Error(`nginx did not start:\n${log}`)), reject);
  });
  return {
    url: `https://127.0.0.1:${port}/`,
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
