import type { IActorRdfParseArgs, IActorRdfParseOutput } from '@comunica/bus-rdf-parse';
import { ActorRdfParse } from '@comunica/bus-rdf-parse';
import type { IActorTest, TestResult } from '@comunica/core';
import { failTest, passTest } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import type { IFormat } from '@mapless/model';

/**
 * A format on Comunica's bus for RDF parsers. It is asked once for each query, and then reads documents without streams.
 * It takes no part in Comunica's own parsing, so that adding traversal to another engine changes nothing else there.
 */
export abstract class ActorAbstractFormat extends ActorRdfParse {
  public constructor(args: IActorFormatArgs) {
    super(args);
  }

  /** The format, with the settings of one query. */
  public abstract formatFor(context: IActionContext): IFormat;

  public async testHandle(): Promise<TestResult<IActorTest>> {
    return failTest(`${this.name} reads only the documents of a traversal`);
  }

  public async runHandle(): Promise<IActorRdfParseOutput> {
    throw new Error(`${this.name} reads only the documents of a traversal`);
  }

  public async testMediaType(): Promise<TestResult<boolean>> {
    return passTest(true);
  }

  public async getMediaTypes(): Promise<Record<string, number>> {
    return {};
  }

  public async testMediaTypeFormats(): Promise<TestResult<boolean>> {
    return passTest(true);
  }

  public async getMediaTypeFormats(): Promise<Record<string, string>> {
    return {};
  }
}

export type IActorFormatArgs = IActorRdfParseArgs;
