import { writeFileSync } from 'node:fs';
import type { IReport } from '@mapless/model';

export function reportWriter(file: string): (report: IReport) => void {
  return report => writeFileSync(file, `${JSON.stringify(report, null, 2)}\n`);
}
