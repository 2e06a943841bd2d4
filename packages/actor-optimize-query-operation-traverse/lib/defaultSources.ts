import { Bus } from '@comunica/core';
import { ActorIdentifySourceFragments } from '@mapless/actor-identify-source-fragments';
import { ActorIdentifySourceLocal } from '@mapless/actor-identify-source-local';
import { ActorIdentifySourceRdfjs } from '@mapless/actor-identify-source-rdfjs';
import { ActorIdentifySourceSerialized } from '@mapless/actor-identify-source-serialized';
import { ActorIdentifySourceSitemap } from '@mapless/actor-identify-source-sitemap';
import { ActorIdentifySourceSparql } from '@mapless/actor-identify-source-sparql';
import type { ActorIdentifySource, IActorIdentifySourceArgs } from '@mapless/bus-identify-source';

const ACTORS = {
  tpf: ActorIdentifySourceFragments,
  sparql: ActorIdentifySourceSparql,
  local: ActorIdentifySourceLocal,
  rdfjs: ActorIdentifySourceRdfjs,
  serialized: ActorIdentifySourceSerialized,
  sitemap: ActorIdentifySourceSitemap,
};

/** The types of source of a traverse actor that is configured without `mediatorIdentifySource`. */
export function defaultSources(): ActorIdentifySource[] {
  const bus: IActorIdentifySourceArgs['bus'] = new Bus({ name: 'identify-source' });
  return Object.entries(ACTORS).map(([strategy, Actor]) => new Actor({ name: strategy, strategy, bus }));
}
