// A real terminal, which tmux provides and reads back.
import { execFile, spawnSync } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { inFolder, MAPLESS } from './command';

type Tmux = (...args: string[]) => Promise<{ stdout: string }>;

/** Whether the tests in a terminal are to run. If not, it says why. With `CI` set, they run and fail. */
export function hasTmux(): boolean {
  if (!process.env.CI && spawnSync('tmux', ['-V']).error) {
    process.stderr.write('Skipped: the tests in a terminal, since there is no tmux on PATH.\n');
    return false;
  }
  return true;
}

/**
 * Runs the command in a terminal of 60 by 20 characters.
 * @param use Gets a function that waits until the screen shows something, and gives the screen.
 */
export function inTerminal(
  command: string,
  use: (screen: (wanted: RegExp) => Promise<string>, tmux: Tmux) => Promise<void>,
): Promise<void> {
  return inFolder(async folder => {
    const tmux: Tmux = (...args) =>
      promisify(execFile)('tmux', ['-u', '-f', '/dev/null', '-S', path.join(folder, 'socket'), ...args], {
        env: { ...process.env, LC_ALL: 'C.UTF-8' },
      });
    const screen = async (wanted: RegExp): Promise<string> => {
      for (;;) {
        const { stdout } = await tmux('capture-pane', '-p');
        if (wanted.test(stdout) || stdout.includes('ended')) {
          return stdout.trimEnd();
        }
      }
    };
    const start = `'${process.execPath}' --require '${require.resolve('./loopbackOnly')}' '${MAPLESS}'`;
    // With the trap, the shell outlasts a Ctrl-C.
    await tmux('new', '-d', '-x', '60', '-y', '20', `trap : INT; ${start} ${command}; echo ended; cat`);
    try {
      await use(screen, tmux);
    } finally {
      await tmux('kill-server');
    }
  });
}
