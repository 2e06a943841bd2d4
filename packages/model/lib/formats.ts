/** The names under which a format is served and stored. */
export interface IFormatNames {
  /**
   * Its media types, the usual one first. Each has its preference in `Accept`, up to 1. A type with the preference 0 is
   * read, but not asked for.
   */
  mediaTypes: Readonly<Record<string, number>>;
  /** Its file extensions, without the dot, each with the media type of such a file. */
  extensions?: Readonly<Record<string, string>>;
  /** Its documents are made for people, and many hold no data. Mapless then looks for another form of the document. */
  isPage?: boolean;
}
