/** Many systems allow a process only 256 open files. */
const MAX_IDLE = 64;

export interface IConnection {
  readonly isIdle: boolean;
  close(): void;
}

/** All the connections of one engine. A walk over many hosts would use up the file descriptors with idle ones. */
export class OpenConnections {
  private readonly connections = new Set<IConnection>();

  /** Takes note of a new connection, and closes the oldest idle ones beyond the limit. */
  public add(connection: IConnection): void {
    if (this.connections.size > MAX_IDLE) {
      const idle = [...this.connections].filter(({ isIdle }) => isIdle);
      idle.slice(0, -MAX_IDLE).forEach(old => old.close());
    }
    this.connections.add(connection);
  }

  public delete(connection: IConnection): void {
    this.connections.delete(connection);
  }
}
