import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Runs a script that prints the URL at which it listens. */
export async function startScript(script: string, ...args: string[]): Promise<{ url: string; stop: () => void }> {
  const child = spawn(process.execPath, [script, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  for await (const url of createInterface(child.stdout)) {
    return { url, stop: () => child.kill() };
  }
  throw new Error(`${script} did not start`);
}

/** Runs `mapless-web` in a process of its own, so that serving is not counted as the work of its client. */
export async function startServer(args: string[]): Promise<{ proxy: string; stop: () => void }> {
  const child = spawn(process.execPath, [require.resolve('@mapless/web/launch.js'), ...args, '--quiet'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(child.stdout)) {
    const proxy = /^Proxy: +(\S+)/u.exec(line)?.[1];
    if (proxy) {
      return { proxy, stop: () => child.kill() };
    }
  }
  throw new Error(`mapless-web ${args.join(' ')} did not start`);
}
