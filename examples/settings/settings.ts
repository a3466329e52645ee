import { AttributeError, listOf, Model, oneOf, optional, pipe, staticFactory } from 'boundkit';
import { z } from 'zod';

export enum LogLevel {
  Debug = 'debug',
  Info = 'info',
  Warn = 'warn',
  Error = 'error',
}

/** A schema checks a number but cannot read text, so `pipe` puts `Number` before it. */
const Port = z
  .int({ error: ({ input }) => `expected a port from 0 to 65535, got "${input}"` })
  .min(0)
  .max(65535);

export class Settings extends Model {
  // `databaseUrl` is read from DATABASE_URL, and so on.
  static readonly keyStyle = 'SCREAMING_SNAKE_CASE';

  @staticFactory(URL, { secret: true }) readonly databaseUrl!: URL;
  @staticFactory(pipe(Number, Port)) readonly port: number = 3000;
  @staticFactory(oneOf(LogLevel)) readonly logLevel: LogLevel = LogLevel.Info;
  @staticFactory(listOf(URL, { separator: ',' })) readonly allowedOrigins: URL[] = [];
  @staticFactory(Boolean) readonly trustProxy: boolean = false;
  @staticFactory(Number) readonly poolMin: number = 2;
  @staticFactory(Number) readonly poolMax: number = 10;
  @optional(String) readonly region?: string;

  constructor(data: unknown) {
    super(data);
    if (this.poolMin > this.poolMax) {
      const message = `must be at most POOL_MAX (${this.poolMax}), but is ${this.poolMin}`;
      throw new AttributeError([{ path: ['POOL_MIN'], message }]);
    }
  }
}
