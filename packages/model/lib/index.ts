export type { IAgent, IAnswer, IBytes, IContent, IDocumentTerms, IReferrer, OnPiece } from './agent';
export { RDF_TYPE, XSD } from './constants';
export type { IAnswerer, IPatternDemand, IReading, IReply, ISourceUse, Read, SeedStart } from './demands';
export type { IDocument, ILink } from './documents';
export { detached, documentUrl, isHttpIri } from './documents';
export type { IEntailment, IReasoner, IReasoningTask, Premises } from './entailment';
export { LoginError, messageOf, NestingError, UsageError } from './errors';
export type {
  Ending,
  IAnswered,
  IDocumentEvent,
  IChange,
  IFailure,
  IFinding,
  ILinkEvent,
  IReport,
  IRunListeners,
  Topic,
} from './events';
export type { IEmbedded, IFormat, IPiecesTask, IReadTask, ITermFactory, OnQuad } from './formats';
export type {
  HttpHeaders,
  IHttpClient,
  IHttpRequest,
  IHttpResponse,
  IKept,
  IOpenResponse,
  IRest,
  IStreamingClient,
  Reuse,
  ReuseRule,
} from './http';
export { resolveIri, withLegalCharacters } from './iris';
export { finalLink, LinkGraph } from './LinkGraph';
export type { ILiveAnswer, ILiveQuery, LiveStatus } from './live';
export type { IHolder, IMetadata, IMetadataCache, IPredicateSummary, ISummary } from './metadata';
export { fingerprintOf, LITERAL_FINGERPRINT } from './metadata';
export type { INotice, INoticeKinds, NoticeFacts } from './notices';
export type {
  Constraint,
  IAggregate,
  IArguments,
  IComparison,
  IExpression,
  IOrderKey,
  IPathOperation,
  IQuery,
  IServiceOperation,
  Operation,
  Values,
} from './operations';
export type { ILookUpOptions } from './options/lookUp';
export type { IOptions } from './options/options';
export { optionError } from './options/options';
export type { IWalkOptions } from './options/walk';
export { PatternIndex } from './PatternIndex';
export type { IPattern, Path } from './patterns';
export { constantOf, formatPattern, formatTerm, matches, solutionOf, variablesOf } from './patterns';
export type { IPiecewise } from './pieces';
export { piecewise } from './pieces';
export type { IOperand, IPlan, IPlanner, IPlanStep } from './plans';
export type { IPage, IPageContent, ISeed, ISeedList, ISeedResponse, ISource, ISourceType, Question } from './sources';
export { urlOfSeed } from './sources';
export type {
  Follow,
  ILinkExtractor,
  ILinkGroup,
  ILinkQueue,
  IPrioritizer,
  IRankingContext,
  ITermIds,
  Keeps,
} from './strategies';
export { WELL_KNOWN_PREFIXES } from './prefixes';
export { prefixesOf } from './prologue';
export { asBareDatatype, spellTerm, spellTriple, tagAsSpelt, withTagSpelt } from './spelling';
export { printable, withoutCredentials } from './text';
