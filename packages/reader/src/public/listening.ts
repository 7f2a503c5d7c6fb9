/** The listener's history: which shows they follow, and how far they got. It travels as a PortCast file. */
export interface Listening {
  /** Merges the file into the history, and follows its shows. An invalid file changes nothing. */
  importPortcast(path: string): Promise<PortcastImport>;
  /** Writes every show and the history, without any private URL that the reader knows. */
  exportPortcast(path: string, options?: PortcastExportOptions): Promise<PortcastExport>;
  /** The episodes of one feed or of all shows, the last changed first. It asks no publisher. */
  history(feed?: string): Promise<EpisodeProgress[]>;
  mark(feed: string, item: string | number, mark: EpisodeMark): Promise<EpisodeProgress>;
  /** Also forgets which feeds were removed. Followed feeds and memberships stay. */
  deleteHistory(): Promise<void>;
}

export type EpisodeStatus = 'unplayed' | 'in_progress' | 'completed' | 'archived';

export type EpisodeMark =
  { status: 'in_progress'; positionSeconds: number } | { status: 'unplayed' | 'completed' | 'archived' };

export interface EpisodeProgress {
  /** The show's title. */
  show: string;
  /** The feed's name, if the show is followed. */
  feed?: string;
  /** The item's id. Another app may have known it by its file alone. */
  id?: string;
  title?: string;
  status: EpisodeStatus;
  positionSeconds?: number;
  updatedAt: Date;
}

export interface PortcastImport {
  /** False if a show failed. Its history is kept, and importing again tries it again. */
  ok: boolean;
  shows: ImportedShow[];
  /** How many episode states the file has. */
  episodes: number;
}

export interface ImportedShow {
  title: string;
  /** `known`: it was followed already. `no-feed`: the file has no feed URL for it. */
  status: 'followed' | 'known' | 'unsubscribed' | 'no-feed' | 'failed';
  /** The feed's name. */
  feed?: string;
  /** Whether the reader holds a membership or a bundle for it. */
  isMember: boolean;
  message?: string;
}

export interface PortcastExportOptions {
  /** Include the name and address that an imported file had. */
  owner?: boolean;
  /** Include each play, pause and seek that an imported file had. */
  events?: boolean;
  /** The names of feeds whose URL is public, although it has a long random part. */
  publicFeeds?: string[];
  overwrite?: boolean;
}

export interface PortcastExport {
  shows: number;
  episodes: number;
  /** The names of the feeds that are written without a URL, since theirs is or may be private. */
  withoutUrl: string[];
}
