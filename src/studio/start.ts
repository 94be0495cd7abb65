/** What `start.json` holds. */
export interface Start {
  /** YAML, by name. */
  readonly templates: Readonly<Record<string, string>>;
  /** The one that the command line was given. */
  readonly record?: string;
}
