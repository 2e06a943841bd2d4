import type { IActorIdentifySourceOutput } from '@mapless/bus-identify-source';
import { ActorIdentifySource } from '@mapless/bus-identify-source';
import type { IContent, ISeedList, ISeedResponse } from '@mapless/model';

export class ActorIdentifySourceSitemap extends ActorIdentifySource {
  public async run(): Promise<IActorIdentifySourceOutput> {
    const list = async ({ url, content, isTyped }: ISeedResponse): Promise<ISeedList | undefined> =>
      content && (isTyped || mayBeSitemap(content))
        ? (await import('./readSitemap')).readSitemap(content.text ?? '', url, this.strategy, isTyped)
        : undefined;
    return { sourceType: { list } };
  }
}

function mayBeSitemap({ text = '' }: IContent): boolean {
  return /<(?:[\w.-]+:)?(?:urlset|sitemapindex)[\s>/]/u.test(text.slice(0, 2 ** 14));
}
