import type { IFlavour } from '@mapless/cli/lib/flavour';
import { launchBundle } from '@mapless/cli/lib/launch';

export function launch(flavour?: IFlavour): void {
  launchBundle(require.resolve('../dist/main.js'), flavour);
}
