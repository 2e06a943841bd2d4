import type { IFlavour } from '@mapless/cli/internal/flavour';
import { launchBundle } from '@mapless/cli/internal/launch';

export function launch(flavour?: IFlavour): void {
  launchBundle(require.resolve('../dist/main.js'), flavour);
}
